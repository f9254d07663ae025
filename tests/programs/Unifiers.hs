-- Substitutions that unify two terms.
module Unifiers where

import Pleach

data Term = X | Y | Nil | Pair Term Term deriving (Eq, Show)

constraint :: (Term, Term) -> Bool
constraint (x, y) = apply (Pair X (Pair Y Y)) == apply (Pair (Pair Y Y) X)
  where
    apply t = case t of { X -> x; Y -> y; Pair a b -> Pair (apply a) (apply b); Nil -> Nil }

unknown :: Allocator (Term, Term)
unknown = (,) <$> grow (grow leaf) <*> grow leaf
  where
    leaf = oneOf [Y, Nil]
    grow sub = leaf <|> Pair <$> sub <*> sub
