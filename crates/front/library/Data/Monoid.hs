-- | Monoids, and wrappers that choose how values are joined.
module Data.Monoid
  ( Monoid (mempty, mappend, mconcat), (<>)
  , Sum (Sum, getSum), Product (Product, getProduct), All (All, getAll), Any (Any, getAny)
  , Dual (Dual, getDual), Endo (Endo, appEndo)
  , First (First, getFirst), Last (Last, getLast), Alt (Alt, getAlt), Ap (Ap, getAp)
  ) where

import Pleach.Base.Monad
import Pleach.Monoid.Wrapper
import Prelude

newtype First a = First {getFirst :: Maybe a} deriving (Eq, Ord, Show)

instance Semigroup (First a) where
  First x <> First y = First (x <|> y)

instance Monoid (First a) where
  mempty = First Nothing

newtype Last a = Last {getLast :: Maybe a} deriving (Eq, Ord, Show)

instance Semigroup (Last a) where
  Last x <> Last y = Last (y <|> x)

instance Monoid (Last a) where
  mempty = Last Nothing

newtype Alt f a = Alt {getAlt :: f a}

instance Alternative f => Semigroup (Alt f a) where
  Alt x <> Alt y = Alt (x <|> y)

instance Alternative f => Monoid (Alt f a) where
  mempty = Alt empty

newtype Ap f a = Ap {getAp :: f a}

instance (Applicative f, Semigroup a) => Semigroup (Ap f a) where
  Ap x <> Ap y = Ap (liftA2 (<>) x y)

instance (Applicative f, Monoid a) => Monoid (Ap f a) where
  mempty = Ap (pure mempty)
