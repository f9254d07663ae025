-- A check digit, with `cycle` and `replicate` of an unknown count.
module CyclicWeights where

import Pleach

constraint :: (Int, [Int]) -> Bool
constraint (padding, digits) = sum (zipWith (*) (cycle [1, 3, 7]) (replicate padding 1 ++ digits)) `mod` 10 == 0

unknown :: Allocator (Int, [Int])
unknown = (,) <$> between 0 3 <*> listOf 2 (between 0 5)
