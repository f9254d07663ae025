-- param: 3
-- Langford pairings.
module Langford where

import Data.List (elemIndices)
import Pleach

constraint :: Int -> [Int] -> Bool
constraint n row = all spaced [1 .. n]
  where
    spaced k | [i, j] <- elemIndices k row = j - i == k + 1
             | otherwise = False

unknown :: Int -> Allocator [Int]
unknown n = listOf (2 * n) (between 1 n)
