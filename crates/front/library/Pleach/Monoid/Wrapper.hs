-- | The wrappers that "Data.Monoid" and "Data.Semigroup" have in common.
module Pleach.Monoid.Wrapper where

import Prelude

newtype Sum a = Sum {getSum :: a} deriving (Eq, Ord, Show)

instance Num a => Semigroup (Sum a) where
  Sum x <> Sum y = Sum (x + y)

instance Num a => Monoid (Sum a) where
  mempty = Sum 0

instance Functor Sum where
  fmap f (Sum x) = Sum (f x)

instance Num a => Num (Sum a) where
  (+) = (<>)
  Sum x - Sum y = Sum (x - y)
  Sum x * Sum y = Sum (x * y)
  abs = fmap abs
  signum = fmap signum
  fromInteger = Sum . fromInteger

newtype Product a = Product {getProduct :: a} deriving (Eq, Ord, Show)

instance Num a => Semigroup (Product a) where
  Product x <> Product y = Product (x * y)

instance Num a => Monoid (Product a) where
  mempty = Product 1

instance Functor Product where
  fmap f (Product x) = Product (f x)

instance Num a => Num (Product a) where
  Product x + Product y = Product (x + y)
  Product x - Product y = Product (x - y)
  (*) = (<>)
  abs = fmap abs
  signum = fmap signum
  fromInteger = Product . fromInteger

newtype All = All {getAll :: Bool} deriving (Eq, Ord, Show)

instance Semigroup All where
  All x <> All y = All (x && y)

instance Monoid All where
  mempty = All True

newtype Any = Any {getAny :: Bool} deriving (Eq, Ord, Show)

instance Semigroup Any where
  Any x <> Any y = Any (x || y)

instance Monoid Any where
  mempty = Any False

newtype Dual a = Dual {getDual :: a} deriving (Eq, Ord, Show)

instance Semigroup a => Semigroup (Dual a) where
  Dual x <> Dual y = Dual (y <> x)

instance Monoid a => Monoid (Dual a) where
  mempty = Dual mempty

newtype Endo a = Endo {appEndo :: a -> a}

instance Semigroup (Endo a) where
  Endo outer <> Endo inner = Endo (outer . inner)

instance Monoid (Endo a) where
  mempty = Endo id
