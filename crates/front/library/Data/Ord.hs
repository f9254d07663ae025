-- | Orderings.
module Data.Ord
  ( Ord (compare, (<), (<=), (>), (>=), max, min), Ordering (LT, EQ, GT)
  , comparing, Down (Down, getDown)
  ) where

import Prelude

comparing :: Ord key => (a -> key) -> a -> a -> Ordering
comparing key x y = compare (key x) (key y)

newtype Down a = Down {getDown :: a} deriving (Eq)

instance Ord a => Ord (Down a) where
  compare (Down x) (Down y) = compare y x
  Down x < Down y = y < x
  Down x <= Down y = y <= x
  Down x > Down y = y > x
  Down x >= Down y = y >= x

instance Show a => Show (Down a) where
  showsPrec precedence (Down x) = showParen (precedence > 10) (showString "Down " . showsPrec 11 x)

instance Functor Down where
  fmap f (Down x) = Down (f x)
