-- ghc: no
module Co4Habits where

import CO4.Prelude
import Prelude (Int, ($))
import qualified Prelude

data Bool = False | True deriving Show
data List a = Nil | Cons a (List a)

forall xs f = case xs of
  Nil -> True
  Cons x rest -> if f x then forall rest f else False

pick x | x = nat 1
       | Prelude.otherwise = nat 8 $ 2

widened :: Int -> [Nat]
widened n = nat n : Prelude.map (nat 8) [n]

allocator :: Allocator (List Bool)
allocator = let bool = union knownFalse knownTrue in knownCons bool knownNil

builtIn :: Allocator [Bool]
builtIn = knownCons knownTrue knownNil

main k u = case assertKnown k of
  False -> undefined
  otherwise -> forall u (\x -> x)
