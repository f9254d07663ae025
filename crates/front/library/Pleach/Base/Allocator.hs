-- | Allocators: pure functions from a position in the unknown to a value.
--
-- Parts of one value must get different positions, or they would be tied together.
-- Exclusive alternatives get the same one, so that they share flags.
module Pleach.Base.Allocator where

import Pleach.Base.Function
import Pleach.Base.Integral
import Pleach.Base.List
import Pleach.Base.Monad
import Pleach.Base.Num
import Pleach.Base.Order
import Pleach.Builtin

valueAt :: Allocator a -> Int -> Maybe a
valueAt (Allocator value) position = value position

instance Functor Allocator where
  fmap f allocator = Allocator (\position -> fmap f (valueAt allocator position))

instance Applicative Allocator where
  pure x = Allocator (\_ -> Just x)
  liftA2 f first second = Allocator $ \position ->
    case valueAt first (primChild position 0) of
      Nothing -> Nothing
      Just x -> fmap (f x) (valueAt second (primChild position 1))

instance Alternative Allocator where
  empty = Allocator (\_ -> Nothing)
  first <|> second = Allocator $ \position ->
    let shared = primChild position 0
     in if primFlag position then valueAt second shared else valueAt first shared

instance Monad Allocator where
  first >>= continue = Allocator $ \position ->
    case valueAt first (primChild position 0) of
      Nothing -> Nothing
      Just x -> valueAt (continue x) (primChild position 1)

instance MonadFail Allocator where
  fail _ = empty

instance MonadPlus Allocator

-- | Any element of the list.
oneOf :: [a] -> Allocator a
oneOf choices = fmap (\index -> select index 0 count choices) (between 0 (count - 1))
  where
    count = lengthList choices

-- | The element at an index, among so many from an offset. Halving keeps the guards short.
select :: Int -> Int -> Int -> [a] -> a
select index offset count choices
  | count <= 1 = head choices
  | index < offset + half = select index offset half choices
  | otherwise = select index (offset + half) (count - half) (drop half choices)
  where
    half = count `div` 2

-- | Any number from the first to the second, both included.
between :: Integral n => n -> n -> Allocator n
between from to = Allocator $ \position ->
  let low = toInteger from
      high = toInteger to
      n = primRange position low high
   in if low <= high && low <= n && n <= high then Just (fromInteger n) else Nothing

-- | Any list of exactly so many elements.
listOf :: Int -> Allocator a -> Allocator [a]
listOf count element = Allocator (listWhile (\index -> index < count) element)

-- | Any list of at most so many elements.
listUpTo :: Int -> Allocator a -> Allocator [a]
listUpTo limit element = Allocator $ \position ->
  let continues index = index < limit && primFlag (primChild position (2 * index + 1))
   in listWhile continues element position

-- | Elements take the even children of the position, which leaves the odd ones for the spine.
listWhile :: (Int -> Bool) -> Allocator a -> Int -> Maybe [a]
listWhile continues element position = go 0
  where
    go index
      | continues index = liftA2 (:) (valueAt element (primChild position (2 * index))) (go (index + 1))
      | otherwise = Just []

-- | Any value of the type.
complete :: Allocator a
complete = Allocator primComplete

-- | Any value with at most so many nested uses of a type's own recursion.
ofDepth :: Int -> Allocator a
ofDepth depth = Allocator (primOfDepth depth)
