-- Factors a polynomial, with an equality that ignores leading zeros.
module Polynomials where

import Data.List (dropWhileEnd)
import Pleach

newtype Poly = Poly [Int] deriving (Show)

instance Eq Poly where
  Poly a == Poly b = dropWhileEnd (== 0) a == dropWhileEnd (== 0) b

plus, times :: [Int] -> [Int] -> [Int]
plus (a : as) (b : bs) = a + b : plus as bs
plus as bs = as ++ bs
times as bs = foldr (\a rest -> plus (map (a *) bs) (0 : rest)) [] as

constraint :: (Poly, Poly) -> Bool
constraint (Poly a, Poly b) = Poly (times a b) == Poly [-2, 1, 1]

unknown :: Allocator (Poly, Poly)
unknown = (,) <$> poly <*> poly where poly = Poly <$> listUpTo 2 (between (-2) 2)
