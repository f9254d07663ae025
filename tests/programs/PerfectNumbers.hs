-- A range whose end is unknown.
module PerfectNumbers where

import Pleach

constraint :: Int -> Bool
constraint n = sum [d | d <- [1 .. n - 1], n `rem` d == 0] >= n

unknown :: Allocator Int
unknown = between 1 30
