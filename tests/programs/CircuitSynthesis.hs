-- Builds exclusive or from four NAND gates.
module CircuitSynthesis where

import Pleach

constraint :: [(Int, Int)] -> Bool
constraint gates = and [output a b == (a /= b) | a <- [False ..], b <- [False ..]]
  where
    output a b = last (foldl (\wires (i, j) -> wires ++ [not (wires !! i && wires !! j)]) [a, b] gates)

unknown :: Allocator [(Int, Int)]
unknown = traverse gate [1 .. 4]
  where
    gate top = between 0 top >>= \i -> (,) i <$> between i top
