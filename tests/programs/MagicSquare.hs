-- Magic squares, built from their three free cells.
module MagicSquare where

import Data.List (sort, transpose)
import Pleach

square :: (Int, Int, Int) -> [[Int]]
square (a, b, c) = [[a, b, 15 - a - b], [d, c, 15 - c - d], [15 - a - d, 15 - b - c, 15 - a - c]]
  where
    d = 2 * c + 10 - 2 * a - b

constraint :: (Int, Int, Int) -> Bool
constraint free = sort (concat rows) == [1 .. 9] && all ((== 15) . sum) (diagonal : rows ++ transpose rows)
  where
    rows = square free
    diagonal = zipWith (!!) rows [2, 1, 0]

unknown :: Allocator (Int, Int, Int)
unknown = (,,) <$> digit <*> digit <*> digit where digit = between 1 9
