-- | Types that index arrays.
module Data.Ix (Ix (range, index, inRange, rangeSize)) where

import Prelude

-- | The indices between two bounds, both included.
class Ord a => Ix a where
  range :: (a, a) -> [a]
  index :: (a, a) -> a -> Int
  inRange :: (a, a) -> a -> Bool
  rangeSize :: (a, a) -> Int

  inRange (low, high) x = low <= x && x <= high
  rangeSize bounds@(_, high) = if inRange bounds high then index bounds high + 1 else 0

offsetOf :: (Ix a, Enum a) => (a, a) -> a -> Int
offsetOf bounds@(low, _) x
  | inRange bounds x = fromEnum x - fromEnum low
  | otherwise = error "an index outside the bounds"

instance Ix Int where
  range = uncurry enumFromTo
  index = offsetOf

instance Ix Integer where
  range = uncurry enumFromTo
  index = offsetOf

instance Ix Char where
  range = uncurry enumFromTo
  index = offsetOf

instance Ix Bool where
  range = uncurry enumFromTo
  index = offsetOf

instance (Ix a, Ix b) => Ix (a, b) where
  range ((top, left), (bottom, right)) = [(x, y) | x <- range (top, bottom), y <- range (left, right)]
  index ((top, left), (bottom, right)) (x, y) =
    index (top, bottom) x * rangeSize (left, right) + index (left, right) y
  inRange ((top, left), (bottom, right)) (x, y) = inRange (top, bottom) x && inRange (left, right) y

instance (Ix a, Ix b, Ix c) => Ix (a, b, c) where
  range (low, high) = [(x, y, z) | ((x, y), z) <- range (nested low, nested high)]
  index (low, high) = index (nested low, nested high) . nested
  inRange (low, high) = inRange (nested low, nested high) . nested

nested :: (a, b, c) -> ((a, b), c)
nested (x, y, z) = ((x, y), z)
