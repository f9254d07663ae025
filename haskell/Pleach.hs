{-# LANGUAGE FlexibleContexts #-}

-- | Pleach's own module, for GHC. Load a program with @ghci -ihaskell Program.hs@.
--
-- An allocator is simply the list of its values, so @filter (constraint p) (unknown p)@ lists
-- the solutions, with a value repeated if the allocator offers it twice. Only @base@ is needed.
module Pleach
  ( Allocator, oneOf, between, listOf, listUpTo, complete, ofDepth, (<|>)
  , Enumerable, Nat
  , Property, (==>), (===)
  ) where

import Control.Applicative ((<|>))
import Control.Monad (replicateM)
import Numeric.Natural (Natural)
import Pleach.Enumerable

infix 4 ===
infixr 0 ==>

type Allocator = []

type Nat = Natural

-- | Any element of the list.
oneOf :: [a] -> Allocator a
oneOf = id

-- | Any number from the first to the second, both included.
between :: Integral n => n -> n -> Allocator n
between = enumFromTo

-- | Any list of exactly so many elements.
listOf :: Int -> Allocator a -> Allocator [a]
listOf = replicateM

-- | Any list of at most so many elements.
listUpTo :: Int -> Allocator a -> Allocator [a]
listUpTo limit element = concatMap (`listOf` element) [0 .. max 0 limit]

-- | Any value of a finite type.
complete :: Enumerable a => Allocator a
complete = enumerate (Budget Nothing [])

-- | Any value with at most so many nested uses of a type's own recursion.
ofDepth :: Enumerable a => Int -> Allocator a
ofDepth depth = enumerate (Budget (Just depth) [])

-- | Whether a claim holds. It holds if its premise is false.
newtype Property = Property Bool deriving (Eq, Show)

class Testable claim where
  holds :: claim -> Bool

instance Testable Bool where
  holds = id

instance Testable Property where
  holds (Property truth) = truth

(==>) :: Testable claim => Bool -> claim -> Property
premise ==> claim = Property (not premise || holds claim)

(===) :: Eq a => a -> a -> Property
x === y = Property (x == y)
