-- | Enumerations, and the functions behind @[a ..]@, @[a .. b]@ and @[a, b .. c]@.
module Pleach.Base.Enum where

import Pleach.Base.List
import Pleach.Base.Num
import Pleach.Base.Order
import Pleach.Builtin

class Bounded a where
  minBound, maxBound :: a

class Enum a where
  succ, pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromThen, enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]

  succ x = toEnum (fromEnum x + 1)
  pred x = toEnum (fromEnum x - 1)
  enumFrom x = map toEnum (countFrom (fromEnum x))
  enumFromThen x y = map toEnum (stepFrom (fromEnum x) (fromEnum y))
  enumFromTo x end = map toEnum (countTo (fromEnum x) (fromEnum end))
  enumFromThenTo x y end = map toEnum (stepTo (fromEnum x) (fromEnum y) (fromEnum end))

countFrom :: Num n => n -> [n]
countFrom start = start `seq` go start
  where
    go x = x : primDelay (go (x + 1))

-- | Never computes a number past the end, which could overflow.
countTo :: (Ord n, Num n) => n -> n -> [n]
countTo start end = if start > end then [] else go start
  where
    go x = x : (if x >= end then [] else go (x + 1))

stepFrom :: Num n => n -> n -> [n]
stepFrom first second = step `seq` iterate (+ step) first
  where
    step = second - first

-- | For the built-in numbers only. It counts in 'Integer', where no step can leave the type.
stepTo :: n -> n -> n -> [n]
stepTo first second end =
  map primConvert (integerSteps (primConvert first) (primConvert second) (primConvert end))

integerSteps :: Integer -> Integer -> Integer -> [Integer]
integerSteps first second end
  | step > 0 = up first
  | step < 0 = down first
  | first <= end = repeat first
  | otherwise = []
  where
    step = second - first
    -- The clamps change no value. They show the range of an unknown step, so that the walk ends.
    up x = if x > end then [] else x : up (x + max 1 step)
    down x = if x < end then [] else x : down (x + min (-1) step)

deriving instance Bounded Bool
deriving instance Enum Bool
deriving instance Bounded Ordering
deriving instance Enum Ordering

instance Bounded () where
  minBound = ()
  maxBound = ()

instance Enum () where
  toEnum n = if n == 0 then () else error "`toEnum` of a number that names no `()`"
  fromEnum () = 0
  enumFrom () = [()]

instance Bounded Int where
  minBound = -9223372036854775807 - 1
  maxBound = 9223372036854775807

instance Enum Int where
  toEnum n = n
  fromEnum n = n
  enumFrom = countFrom
  enumFromThen = stepFrom
  enumFromTo = countTo
  enumFromThenTo = stepTo

instance Enum Integer where
  succ n = n + 1
  pred n = n - 1
  toEnum = primConvert
  fromEnum = primConvert
  enumFrom = countFrom
  enumFromThen = stepFrom
  enumFromTo = countTo
  enumFromThenTo = integerSteps

instance Enum Nat where
  succ n = n + 1
  pred n = n - 1
  toEnum = primConvert
  fromEnum = primConvert
  enumFrom = countFrom
  enumFromThen x y = if y >= x then stepFrom x y else stepTo x y 0
  enumFromTo = countTo
  enumFromThenTo = stepTo

instance Bounded Char where
  minBound = '\0'
  maxBound = '\1114111'

instance Enum Char where
  toEnum code
    | code >= 0 && code <= 1114111 = primConvert code
    | otherwise = error "a character code outside Unicode"
  fromEnum = primConvert
  enumFrom c = c `seq` c : (if c == maxBound then [] else primDelay (enumFrom (succ c)))
  enumFromThen c d = map toEnum (takeWhile isCode (stepFrom (fromEnum c) (fromEnum d)))
    where
      isCode code = code >= 0 && code <= 1114111
