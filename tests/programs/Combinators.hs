-- Terms of S and K that act as the identity, reduced for a few steps.
module Combinators where

import Pleach

data Term = S | K | V | Term :@ Term deriving (Eq, Show)
infixl 9 :@

reduce :: Term -> Term
reduce (K :@ x :@ _) = x
reduce (S :@ f :@ g :@ x) = f :@ x :@ (g :@ x)
reduce (f :@ x) = reduce f :@ x
reduce t = t

constraint :: Term -> Bool
constraint t = V `elem` take 4 (iterate reduce (t :@ V))

unknown :: Allocator Term
unknown = grow (grow atom)
  where
    atom = oneOf [S, K]
    grow sub = atom <|> (:@) <$> sub <*> sub
