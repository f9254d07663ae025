-- | The class of integer literals. Arithmetic is exact: the primitives report an 'Int' that
-- overflows, and make a negative 'Nat' undefined.
module Pleach.Base.Num where

import Pleach.Base.Order
import Pleach.Builtin

infixl 7 *
infixl 6 +, -

class Num a where
  (+), (-), (*) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a

  -- Not exported. A step of 'sum' over a cell that may be absent. Built-in numbers put the
  -- condition on the term, so that the whole stays one flat sum.
  addWhen :: Bool -> a -> a -> a

  x - y = x + negate y
  negate x = 0 - x
  addWhen isPresent total x = if isPresent then total + x else total

subtract :: Num a => a -> a -> a
subtract amount x = x - amount

signOf :: (Ord n, Num n) => n -> n
signOf x = if x > 0 then 1 else if x == 0 then 0 else negate 1

instance Num Int where
  (+) = primAdd
  (-) = primSubtract
  (*) = primMultiply
  abs = primAbs
  signum = signOf
  fromInteger = primConvert
  addWhen isPresent total x = total + (if isPresent then x else 0)

instance Num Integer where
  (+) = primAdd
  (-) = primSubtract
  (*) = primMultiply
  abs = primAbs
  signum = signOf
  fromInteger n = n
  addWhen isPresent total x = total + (if isPresent then x else 0)

instance Num Nat where
  (+) = primAdd
  (-) = primSubtract
  (*) = primMultiply
  abs = primAbs
  signum = signOf
  fromInteger = primConvert
  addWhen isPresent total x = total + (if isPresent then x else 0)
