-- A ripple-carry adder, to be written as hardware. Bits go from the least significant up.
--
--   pleach encode examples/Adder.hs --entry fullAdder --format verilog
--   pleach encode examples/Adder.hs --entry add --unknown 'operands 8' --format aiger -o add.aig
module Adder where

import Pleach

-- | The sum and the carry.
fullAdder :: Bool -> Bool -> Bool -> (Bool, Bool)
fullAdder a b carry = (half /= carry, if half then carry else a)
  where
    half = a /= b

add :: [Bool] -> [Bool] -> [Bool]
add xs ys = ripple False (zip xs ys)
  where
    ripple carry [] = [carry]
    ripple carry ((x, y) : higher) = let (bit, next) = fullAdder x y carry in bit : ripple next higher

operands :: Int -> Allocator ([Bool], [Bool])
operands width = (,) <$> listOf width complete <*> listOf width complete
