{-# LANGUAGE DeriveTraversable, GeneralizedNewtypeDeriving, StandaloneDeriving, DerivingStrategies #-}
{-# LANGUAGE DeriveGeneric, EmptyDataDeriving, UndecidableInstances #-}
module Deriving where

import Control.Monad.State
import Data.Ix
import qualified Data.Map as Map
import GHC.Generics (Generic)

data Day = Mon | Tue | Wed deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix, Generic)
data One = One deriving (Eq, Ord, Show, Enum, Bounded)
data Void deriving (Eq, Ord, Show)
data Cell = Cell Day Bool deriving (Eq, Ord, Show, Bounded, Ix)
infixr 5 :+:
data Expr a = a :+: Expr a | a `Times` Int | (:\\) a a | Named { label :: String, (%%) :: a }
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)
data Rose a = Rose a (Forest a) deriving (Eq, Show, Functor, Foldable, Traversable)
data Forest a = Forest [Rose a] (Maybe (Int, a, [a])) deriving (Eq, Show, Functor, Foldable, Traversable)
data Phantom a = Phantom deriving (Eq, Show, Functor, Foldable, Traversable)
data Perfect a = Leaf a | Twice (Perfect (a, a)) deriving (Eq, Ord, Show, Functor, Foldable)
newtype Cont r a = Cont ((a -> r) -> r) deriving Functor
data Wrap f a = Wrap (f a) (Map.Map Int a) deriving (Functor, Foldable, Traversable)
newtype Fix f = Fix (f (Fix f))
deriving instance Eq (f (Fix f)) => Eq (Fix f)

newtype Age = Age Int deriving (Eq, Ord, Show, Num, Enum, Real, Integral, Bounded, Ix)
newtype Log a = Log [a] deriving newtype (Semigroup, Monoid, Show)
newtype Counter a = Counter (State Int a) deriving (Functor, Applicative, Monad)

phantoms = Phantom == (Phantom :: Phantom (Int -> Int))
fixed = Fix Nothing == Fix (Just (Fix Nothing))
tuples = show (minBound :: (Day, Bool, (), Day)) ++ show (compare (1, 'a', Mon) (1, 'a', Tue))
