-- Inputs on which quicksort makes the most comparisons.
module Quicksort where

import Pleach

quicksort :: [Int] -> ([Int], Int)
quicksort [] = ([], 0)
quicksort (pivot : rest) = (low ++ pivot : high, length rest + a + b)
  where
    (low, a) = quicksort [x | x <- rest, x < pivot]
    (high, b) = quicksort [x | x <- rest, x >= pivot]

constraint :: [Int] -> Bool
constraint xs = quicksort xs == ([1, 2, 3, 4], 6)

unknown :: Allocator [Int]
unknown = listOf 4 (between 1 4)
