-- | CO4's arithmetic. It is exact here: no result wraps at the width of its operands.
module CO4.Prelude.Nat
  ( module CO4.Allocator
  , xor2, assertKnown
  , Nat, nat, uNat
  , eqNat, gtNat, geNat, leNat, ltNat, isZeroNat
  , maxNat, minNat, plusNat, plus'Nat, plusCLANat, timesNat
  , shiftLNat, shiftRNat, andNat, orNat, xorNat
  ) where

import CO4.Allocator
import Pleach
import Pleach.Builtin (assertKnown, primBitAnd, primBitOr, primBitXor)
import Prelude

xor2 :: Bool -> Bool -> Bool
xor2 = (/=)

-- | The type checker also accepts @nat width n@, and drops the width.
nat :: Integer -> Nat
nat = fromInteger

-- | Any number of so many bits.
uNat :: Int -> Allocator Nat
uNat width = between 0 (2 ^ width - 1)

eqNat :: Nat -> Nat -> Bool
eqNat = (==)

gtNat :: Nat -> Nat -> Bool
gtNat = (>)

geNat :: Nat -> Nat -> Bool
geNat = (>=)

leNat :: Nat -> Nat -> Bool
leNat = (<=)

ltNat :: Nat -> Nat -> Bool
ltNat = (<)

isZeroNat :: Nat -> Bool
isZeroNat n = n == 0

maxNat :: Nat -> Nat -> Nat
maxNat = max

minNat :: Nat -> Nat -> Nat
minNat = min

plusNat :: Nat -> Nat -> Nat
plusNat = (+)

plus'Nat :: Nat -> Nat -> Nat
plus'Nat = (+)

plusCLANat :: Nat -> Nat -> Nat
plusCLANat = (+)

timesNat :: Nat -> Nat -> Nat
timesNat = (*)

andNat :: Nat -> Nat -> Nat
andNat = primBitAnd

orNat :: Nat -> Nat -> Nat
orNat = primBitOr

xorNat :: Nat -> Nat -> Nat
xorNat = primBitXor

shiftLNat :: Nat -> Nat
shiftLNat n = 2 * n

shiftRNat :: Nat -> Nat
shiftRNat n = n `div` 2
