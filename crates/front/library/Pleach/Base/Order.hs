-- | Equality and order. Instances are derived wherever they can be, because derived ones
-- compile to the structural primitives.
module Pleach.Base.Order where

import Pleach.Builtin

infix 4 ==, /=, <, <=, >, >=

data Ordering = LT | EQ | GT deriving (Eq, Ord)

class Eq a where
  (==), (/=) :: a -> a -> Bool
  x == y = not (x /= y)
  x /= y = not (x == y)

class Eq a => Ord a where
  compare :: a -> a -> Ordering
  (<), (<=), (>), (>=) :: a -> a -> Bool
  max, min :: a -> a -> a

  -- Not exported. How maps and sets match keys: by 'compare', but at the price of '==' for numbers.
  ties :: a -> a -> Bool

  -- Not exported. Whether 'sort' may use a network, which is not stable. The list is not inspected.
  areNumbers :: [a] -> Bool

  compare x y = if x == y then EQ else if x <= y then LT else GT
  x < y = compare x y == LT
  x <= y = compare x y /= GT
  x > y = compare x y == GT
  x >= y = compare x y /= LT
  max x y = if x <= y then y else x
  min x y = if x <= y then x else y
  ties x y = compare x y == EQ
  areNumbers _ = False

deriving instance Eq ()
deriving instance Ord ()
deriving instance Eq Bool
deriving instance Ord Bool
deriving instance Eq a => Eq (Maybe a)
deriving instance Ord a => Ord (Maybe a)
deriving instance Eq a => Eq [a]
deriving instance Ord a => Ord [a]

compareNumbers :: n -> n -> Ordering
compareNumbers x y = if primEqual x y then EQ else if primLess x y then LT else GT

instance Eq Int where
  (==) = primEqual

instance Eq Integer where
  (==) = primEqual

instance Eq Nat where
  (==) = primEqual

instance Eq Char where
  (==) = primEqual

instance Ord Int where
  compare = compareNumbers
  (<) = primLess
  x <= y = not (primLess y x)
  x > y = primLess y x
  x >= y = not (primLess x y)
  max = primMax
  min = primMin
  ties = primEqual
  areNumbers _ = True

instance Ord Integer where
  compare = compareNumbers
  (<) = primLess
  x <= y = not (primLess y x)
  x > y = primLess y x
  x >= y = not (primLess x y)
  max = primMax
  min = primMin
  ties = primEqual
  areNumbers _ = True

instance Ord Nat where
  compare = compareNumbers
  (<) = primLess
  x <= y = not (primLess y x)
  x > y = primLess y x
  x >= y = not (primLess x y)
  max = primMax
  min = primMin
  ties = primEqual
  areNumbers _ = True

instance Ord Char where
  compare = compareNumbers
  (<) = primLess
  x <= y = not (primLess y x)
  x > y = primLess y x
  x >= y = not (primLess x y)
  max = primMax
  min = primMin
  ties = primEqual
  areNumbers _ = True
