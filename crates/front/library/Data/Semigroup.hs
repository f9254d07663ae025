-- | Semigroups, and wrappers that choose how values are joined.
module Data.Semigroup
  ( Semigroup ((<>)), sconcat, stimes, mtimesDefault
  , Min (Min, getMin), Max (Max, getMax), First (First, getFirst), Last (Last, getLast), Arg (Arg)
  , Sum (Sum, getSum), Product (Product, getProduct), All (All, getAll), Any (Any, getAny)
  , Dual (Dual, getDual), Endo (Endo, appEndo)
  ) where

import Data.List.NonEmpty (NonEmpty)
import Pleach.Monoid.Wrapper
import Prelude

sconcat :: Semigroup a => NonEmpty a -> a
sconcat = foldr1 (<>)

stimes :: (Integral n, Semigroup a) => n -> a -> a
stimes count x
  | count <= 0 = error "`stimes` with a count that is not positive"
  | otherwise = foldr1 (<>) (replicate (fromIntegral count) x)

mtimesDefault :: (Integral n, Monoid a) => n -> a -> a
mtimesDefault count x = if count == 0 then mempty else stimes count x

newtype Min a = Min {getMin :: a} deriving (Eq, Ord, Show)

instance Ord a => Semigroup (Min a) where
  Min x <> Min y = Min (min x y)

instance (Ord a, Bounded a) => Monoid (Min a) where
  mempty = Min maxBound

newtype Max a = Max {getMax :: a} deriving (Eq, Ord, Show)

instance Ord a => Semigroup (Max a) where
  Max x <> Max y = Max (max x y)

instance (Ord a, Bounded a) => Monoid (Max a) where
  mempty = Max minBound

newtype First a = First {getFirst :: a} deriving (Eq, Ord, Show)

instance Semigroup (First a) where
  x <> _ = x

newtype Last a = Last {getLast :: a} deriving (Eq, Ord, Show)

instance Semigroup (Last a) where
  _ <> y = y

-- | A value that is compared by its key alone.
data Arg key a = Arg key a deriving (Show)

instance Eq key => Eq (Arg key a) where
  Arg x _ == Arg y _ = x == y

instance Ord key => Ord (Arg key a) where
  compare (Arg x _) (Arg y _) = compare x y
  max x y = if x >= y then x else y
