-- | Numbers as rows of bits, in two's complement.
--
-- A shift to the left is a multiplication, so one that leaves 'Int' is reported like any overflow.
module Data.Bits
  ( Bits
      ( (.&.), (.|.), xor, complement, shift, shiftL, shiftR, unsafeShiftL, unsafeShiftR
      , rotate, rotateL, rotateR, zeroBits, bit, setBit, clearBit, complementBit, testBit
      , bitSizeMaybe, isSigned, popCount
      )
  , FiniteBits (finiteBitSize, countLeadingZeros, countTrailingZeros)
  ) where

import Pleach.Builtin (Nat, primBitAnd, primBitOr, primBitXor)
import Prelude

infixl 8 `shift`, `shiftL`, `shiftR`, `unsafeShiftL`, `unsafeShiftR`, `rotate`, `rotateL`, `rotateR`
infixl 7 .&.
infixl 6 `xor`
infixl 5 .|.

class Eq a => Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a
  shift, shiftL, shiftR, unsafeShiftL, unsafeShiftR :: a -> Int -> a
  rotate, rotateL, rotateR :: a -> Int -> a
  setBit, clearBit, complementBit :: a -> Int -> a
  zeroBits :: a
  bit :: Int -> a
  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int
  isSigned :: a -> Bool
  popCount :: a -> Int

  shift x places = if places < 0 then shiftR x (negate places) else shiftL x places
  shiftL x places = shift x places
  shiftR x places = shift x (negate places)
  unsafeShiftL x places = shiftL x places
  unsafeShiftR x places = shiftR x places
  rotate x places = if places < 0 then rotateR x (negate places) else rotateL x places
  rotateL x places = rotate x places
  rotateR x places = rotate x (negate places)
  setBit x index = x .|. bit index
  clearBit x index = x `xor` (x .&. bit index)
  complementBit x index = x `xor` bit index
  zeroBits = clearBit (bit 0) 0

class Bits a => FiniteBits a where
  finiteBitSize, countLeadingZeros, countTrailingZeros :: a -> Int

  countLeadingZeros x = length (takeWhile not (reverse (bitsOf x)))
  countTrailingZeros x = length (takeWhile not (bitsOf x))

bitsOf :: FiniteBits a => a -> [Bool]
bitsOf x = map (testBit x) [0 .. finiteBitSize x - 1]

-- | Works in 'Integer', where the power of two cannot overflow.
viaInteger :: Integral n => (Integer -> Integer -> Integer) -> n -> Int -> n
viaInteger scale x places = fromInteger (scale (toInteger x) (2 ^ places))

hasBit :: Integral n => n -> Int -> Bool
hasBit x index = odd (viaInteger div x index)

-- | Of a number that is not negative.
countOnes :: Integral n => n -> Int
countOnes x = if x <= 0 then 0 else fromIntegral (x `mod` 2) + countOnes (x `div` 2)

instance Bits Int where
  (.&.) = primBitAnd
  (.|.) = primBitOr
  xor = primBitXor
  complement x = -1 - x
  shiftL = viaInteger (*)
  shiftR = viaInteger div
  rotate x places = fromInteger ((turned + half) `mod` whole - half)
    where
      half = 2 ^ (63 :: Int)
      whole = 2 * half
      shifted = shiftL (toInteger x `mod` whole) (places `mod` 64)
      turned = shifted `mod` whole + shifted `div` whole
  bit = shiftL 1
  testBit = hasBit
  bitSizeMaybe _ = Just 64
  isSigned _ = True
  popCount x = if x < 0 then 64 - countOnes (complement x) else countOnes x

instance FiniteBits Int where
  finiteBitSize _ = 64

instance Bits Integer where
  (.&.) = primBitAnd
  (.|.) = primBitOr
  xor = primBitXor
  complement x = -1 - x
  shiftL = viaInteger (*)
  shiftR = viaInteger div
  rotate = shift
  bit = shiftL 1
  testBit = hasBit
  bitSizeMaybe _ = Nothing
  isSigned _ = True
  popCount x = fromInteger (signum x) * countOnes (abs x)

instance Bits Nat where
  (.&.) = primBitAnd
  (.|.) = primBitOr
  xor = primBitXor
  complement _ = error "`complement` of a `Nat`"
  shiftL = viaInteger (*)
  shiftR = viaInteger div
  rotate = shift
  bit = shiftL 1
  testBit = hasBit
  bitSizeMaybe _ = Nothing
  isSigned _ = False
  popCount = countOnes

instance Bits Bool where
  x .&. y = x && y
  x .|. y = x || y
  xor = (/=)
  complement = not
  shift x places = x && places == 0
  rotate x _ = x
  bit index = index == 0
  testBit x index = x && index == 0
  bitSizeMaybe _ = Just 1
  isSigned _ = False
  popCount = fromEnum

instance FiniteBits Bool where
  finiteBitSize _ = 1
