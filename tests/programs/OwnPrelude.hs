-- A program with its own list and numbers, in the manner of CO4's users.
module OwnPrelude where

import CO4.Prelude
import Prelude hiding (Maybe (..), length, map)

data N = Z | S N deriving (Eq, Show)
data List a = Nil | Cons a (List a) deriving (Show)

length :: List a -> N
length xs = case xs of
  Nil -> Z
  Cons _ rest -> S (length rest)

forall :: List a -> (a -> Bool) -> Bool
forall xs p = case xs of
  Cons x rest -> p x && forall rest p
  otherwise -> True

constraint :: List N -> Bool
constraint xs = forall xs (\x -> case x of { Z -> undefined; S n -> xor2 (x == length xs) (n == Z) })

unknown :: Allocator (List N)
unknown = foldr Cons Nil <$> uList 3 (unions [fromKnown Z, fromKnown (S Z), fromKnown (S (S Z))])
