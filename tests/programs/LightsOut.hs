-- param: 27
-- Presses that clear a ring of lights, as bit masks.
module LightsOut where

import Data.Bits
import Pleach

constraint :: Int -> Int -> Bool
constraint lights presses = foldr xor lights [effect i | i <- [0 .. 5], testBit presses i] == 0
  where
    effect i = bit i .|. bit ((i + 1) `mod` 6) .|. (1 `shiftL` ((i + 5) `mod` 6))

unknown :: Int -> Allocator Int
unknown _ = between 0 63
