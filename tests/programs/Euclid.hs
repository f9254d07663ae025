-- Euclid's algorithm by subtraction, on two unknown numbers.
module Euclid where

import Pleach

euclid :: Int -> Int -> Int
euclid a b
  | a == b = a
  | a > b = euclid (a - b) b
  | otherwise = euclid a (b - a)

constraint :: (Int, Int) -> Bool
constraint (a, b) = euclid a b == 3

unknown :: Allocator (Int, Int)
unknown = (,) <$> between 1 12 <*> between 1 12
