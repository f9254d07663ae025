-- Latin squares of order three.
module LatinSquare where

import Data.List
import Pleach

constraint :: [[Int]] -> Bool
constraint rows = all (null . ([1 .. 3] \\)) (rows ++ transpose rows)

unknown :: Allocator [[Int]]
unknown = listOf 3 (listOf 3 (between 1 3))
