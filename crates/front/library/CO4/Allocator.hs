-- | CO4's allocators. The type checker adds @knownC@ for every
-- constructor @C@ that has a name.
module CO4.Allocator
  ( Allocator, TAllocator, complete
  , union, unions, fromKnown, allocatorList, kList, uList
  , knownNil, knownCons, knownTuple2, knownTuple3, knownTuple4, knownTuple5
  ) where

import Pleach
import Pleach.Base.Monad (empty)
import Prelude

type TAllocator = Allocator

union :: Allocator a -> Allocator a -> Allocator a
union = (<|>)

unions :: [Allocator a] -> Allocator a
unions [] = empty
unions allocators = foldr1 (<|>) allocators

fromKnown :: a -> Allocator a
fromKnown = pure

allocatorList :: [Allocator a] -> Allocator [a]
allocatorList = sequenceA

kList :: Int -> Allocator a -> Allocator [a]
kList = listOf

uList :: Int -> Allocator a -> Allocator [a]
uList = listUpTo

knownNil :: Allocator [a]
knownNil = pure []

knownCons :: Allocator a -> Allocator [a] -> Allocator [a]
knownCons first rest = (:) <$> first <*> rest

knownTuple2 :: Allocator a -> Allocator b -> Allocator (a, b)
knownTuple2 a b = (,) <$> a <*> b

knownTuple3 :: Allocator a -> Allocator b -> Allocator c -> Allocator (a, b, c)
knownTuple3 a b c = (,,) <$> a <*> b <*> c

knownTuple4 :: Allocator a -> Allocator b -> Allocator c -> Allocator d -> Allocator (a, b, c, d)
knownTuple4 a b c d = (,,,) <$> a <*> b <*> c <*> d

knownTuple5 ::
  Allocator a -> Allocator b -> Allocator c -> Allocator d -> Allocator e -> Allocator (a, b, c, d, e)
knownTuple5 a b c d e = (,,,,) <$> a <*> b <*> c <*> d <*> e
