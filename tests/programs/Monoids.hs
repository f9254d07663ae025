-- Summaries by `foldMap`, with a user's monoid beside the library's.
module Monoids where

import Data.Monoid
import Pleach

data Range = NoRange | Range Int Int deriving (Eq)

instance Semigroup Range where
  NoRange <> r = r
  r <> NoRange = r
  Range a b <> Range c d = Range (min a c) (max b d)

instance Monoid Range where mempty = NoRange

constraint :: [Int] -> Bool
constraint xs = foldMap (\x -> (Range x x, Sum x, Any (x == 2))) xs == (Range 1 3, Sum 8, Any True)

unknown :: Allocator [Int]
unknown = listUpTo 4 (between 0 3)
