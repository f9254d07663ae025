-- A Sudoku of any size, without its boxes.
module Sudoku where

import Data.List (tails, transpose)
import Pleach

constraint :: [[Int]] -> [[Int]] -> Bool
constraint clues grid = cluesKept && all different grid && all different (transpose grid)
  where
    indices = [0 .. length clues - 1]
    cluesKept = and [clue == grid !! i !! j | i <- indices, j <- indices, let clue = clues !! i !! j, clue /= 0]

different :: [Int] -> Bool
different cells = and [x /= y | x : later <- tails cells, y <- later]

unknown, fixed :: [[Int]] -> Allocator [[Int]]
unknown clues = listOf size (listOf size (between 1 size)) where size = length clues
fixed clues = traverse (traverse cell) clues
  where
    cell 0 = between 1 (length clues)
    cell clue = pure clue
