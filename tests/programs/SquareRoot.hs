-- A counter that runs up to an unknown, by `until`.
module SquareRoot where

import Pleach

constraint :: Int -> Bool
constraint n = until (\r -> (r + 1) * (r + 1) > n) (+ 1) 0 == 4

unknown :: Allocator Int
unknown = between 0 40
