-- Sorting networks on three wires, by the zero-one principle.
module SortingNetwork where

import Control.Monad (replicateM)
import Pleach

exchange :: [Bool] -> (Int, Int) -> [Bool]
exchange wires (i, j) = zipWith pick [0 ..] wires
  where
    pick k w | k == i = min w (wires !! j)
             | k == j = max w (wires !! i)
             | otherwise = w

constraint :: [(Int, Int)] -> Bool
constraint network = all (ascending . flip (foldl exchange) network) (replicateM 3 [False, True])
  where
    ascending xs = and (zipWith (<=) xs (tail xs))

unknown :: Allocator [(Int, Int)]
unknown = listUpTo 3 (oneOf [(0, 1), (0, 2), (1, 2), (2, 0)])
