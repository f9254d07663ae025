-- Solve a Sudoku. The parameter is the grid of clues, with 0 for an empty cell.
-- With --all, the single line of output also shows that the solution is unique.
--
--   pleach solve examples/Sudoku.hs --param-file examples/params/sudoku-17.json --all
module Sudoku where

import Data.List (transpose)
import Pleach

type Grid = [[Int]]

constraint :: Grid -> Grid -> Bool
constraint clues grid =
  and (zipWith agrees (concat clues) (concat grid))
    && all isComplete (grid ++ transpose grid ++ boxes grid)
  where
    agrees clue digit = clue == 0 || clue == digit

-- | Either half implies the other. With both, the solver sees what a person sees:
-- that a cell has one digit left, and that a digit has one cell left.
isComplete :: [Int] -> Bool
isComplete cells = distinct cells && all (`elem` cells) [1 .. 9]

distinct :: [Int] -> Bool
distinct [] = True
distinct (cell : others) = cell `notElem` others && distinct others

boxes :: Grid -> [[Int]]
boxes grid = [concat columns | band <- triples grid, columns <- triples (transpose band)]

triples :: [a] -> [[a]]
triples [] = []
triples xs = take 3 xs : triples (drop 3 xs)

-- | A clue needs no search, so it is a choice of one.
unknown :: Grid -> Allocator Grid
unknown = traverse (traverse cell)
  where
    cell 0 = between 1 9
    cell clue = pure clue
