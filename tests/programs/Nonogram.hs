-- param: [2, 1, 1]
-- The rows that fit a nonogram's clue.
module Nonogram where

import Data.List (group)
import Pleach

constraint :: [Int] -> [Bool] -> Bool
constraint clue = (== clue) . map length . filter head . group

unknown :: [Int] -> Allocator [Bool]
unknown _ = listOf 8 complete
