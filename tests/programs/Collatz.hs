-- param: 7
-- Starting points that reach 1 in a given number of steps.
module Collatz where

import Pleach

steps :: Int -> Int
steps 1 = 0
steps n = 1 + steps (if even n then n `div` 2 else 3 * n + 1)

constraint :: Int -> Int -> Bool
constraint count n = steps n == count

unknown :: Int -> Allocator Int
unknown _ = between 1 22
