-- The elementary rules that turn one row into another.
module CellularRule where

import Data.Bits (shiftR, (.&.))
import Pleach

step :: Int -> [Int] -> [Int]
step rule row = zipWith3 cell (0 : row) row (tail row ++ repeat 0)
  where
    cell l c r = rule `shiftR` (4 * l + 2 * c + r) .&. 1

constraint :: Int -> Bool
constraint rule = iterate (step rule) [0, 0, 1, 0, 0] !! 2 == [1, 1, 0, 0, 1]

unknown :: Allocator Int
unknown = between 0 255
