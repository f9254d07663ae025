-- | Division, powers and conversions between whole numbers.
module Pleach.Base.Integral where

import Pleach.Base.Enum
import Pleach.Base.Function
import Pleach.Base.Num
import Pleach.Base.Order
import Pleach.Builtin

infixr 8 ^
infixl 7 `quot`, `rem`, `div`, `mod`

class (Num a, Ord a) => Real a

class (Real a, Enum a) => Integral a where
  quot, rem, div, mod :: a -> a -> a
  quotRem, divMod :: a -> a -> (a, a)
  toInteger :: a -> Integer

  quot x y = fst (quotRem x y)
  rem x y = snd (quotRem x y)
  div x y = fst (divMod x y)
  mod x y = snd (divMod x y)
  quotRem x y = (quot x y, rem x y)
  divMod x y = case quotRem x y of
    (quotient, remainder)
      | remainder /= 0 && (remainder < 0) /= (y < 0) -> (quotient - 1, remainder + y)
      | otherwise -> (quotient, remainder)

fromIntegral :: (Integral a, Num b) => a -> b
fromIntegral n = fromInteger (toInteger n)

even :: Integral a => a -> Bool
even n = n `mod` 2 == 0

odd :: Integral a => a -> Bool
odd n = not (even n)

gcd :: Integral a => a -> a -> a
gcd x y = euclid (abs x) (abs y)
  where
    euclid larger smaller = if smaller == 0 then larger else euclid smaller (larger `rem` smaller)

lcm :: Integral a => a -> a -> a
lcm x y = if y == 0 || x == 0 then 0 else abs (x `quot` gcd x y * y)

(^) :: (Num a, Integral b) => a -> b -> a
base ^ power
  | power < 0 = error "a negative exponent in `^`"
  | power == 0 = 1
  | otherwise = positivePower base power

-- | Halving the exponent ends after a few steps even when it is unknown.
positivePower :: (Num a, Integral b) => a -> b -> a
positivePower base power
  | power <= 1 = base
  | even power = squares
  | otherwise = squares * base
  where
    squares = positivePower (base * base) (power `div` 2)

instance Real Int

instance Integral Int where
  quot = primQuot
  rem = primRem
  div = primDiv
  mod = primMod
  divMod x y = (primDiv x y, primMod x y)
  toInteger = primConvert

instance Real Integer

instance Integral Integer where
  quot = primQuot
  rem = primRem
  div = primDiv
  mod = primMod
  divMod x y = (primDiv x y, primMod x y)
  toInteger n = n

instance Real Nat

instance Integral Nat where
  quot = primQuot
  rem = primRem
  div = primDiv
  mod = primMod
  divMod x y = (primDiv x y, primMod x y)
  toInteger = primConvert
