{-# LANGUAGE FlexibleInstances, TypeFamilies #-}

-- | CO4's names, for GHC. There is no @knownC@ for a program's own constructors: write @C \<$\> a \<*\> b@.
module CO4.Prelude.Nat
  ( Allocator, TAllocator, complete, union, unions, fromKnown, allocatorList, kList, uList
  , knownNil, knownCons, knownTuple2, knownTuple3, knownTuple4, knownTuple5
  , xor2, assertKnown
  , Nat, nat, uNat, eqNat, gtNat, geNat, leNat, ltNat, isZeroNat
  , maxNat, minNat, plusNat, plus'Nat, plusCLANat, timesNat
  , shiftLNat, shiftRNat, andNat, orNat, xorNat
  ) where

import Control.Monad (liftM2, liftM3, liftM4, liftM5)
import Data.Bits (xor, (.&.), (.|.))
import Pleach

type TAllocator = Allocator

union :: [a] -> [a] -> [a]
union = (++)

unions :: [[a]] -> [a]
unions = concat

fromKnown :: a -> [a]
fromKnown x = [x]

allocatorList :: [[a]] -> [[a]]
allocatorList = sequence

kList, uList :: Int -> [a] -> [[a]]
kList = listOf
uList = listUpTo

knownNil :: [[a]]
knownNil = [[]]

knownCons :: [a] -> [[a]] -> [[a]]
knownCons = liftM2 (:)

knownTuple2 :: [a] -> [b] -> [(a, b)]
knownTuple2 = liftM2 (,)

knownTuple3 :: [a] -> [b] -> [c] -> [(a, b, c)]
knownTuple3 = liftM3 (,,)

knownTuple4 :: [a] -> [b] -> [c] -> [d] -> [(a, b, c, d)]
knownTuple4 = liftM4 (,,,)

knownTuple5 :: [a] -> [b] -> [c] -> [d] -> [e] -> [(a, b, c, d, e)]
knownTuple5 = liftM5 (,,,,)

xor2 :: Bool -> Bool -> Bool
xor2 = (/=)

-- | Under GHC, every value is known.
assertKnown :: a -> a
assertKnown = id

-- | Makes both @nat n@ and @nat width n@ a 'Nat'.
class NatResult result where
  nat :: Integer -> result

instance {-# INCOHERENT #-} result ~ Nat => NatResult result where
  nat = fromInteger

-- The arrow is a variable because GHC has not settled its multiplicity when it picks the instance.
instance (arrow ~ (->), value ~ Integer, result ~ Nat) => NatResult (arrow value result) where
  nat _ = fromInteger

uNat :: Int -> [Nat]
uNat width = [0 .. 2 ^ width - 1]

eqNat, gtNat, geNat, leNat, ltNat :: Nat -> Nat -> Bool
eqNat = (==)
gtNat = (>)
geNat = (>=)
leNat = (<=)
ltNat = (<)

isZeroNat :: Nat -> Bool
isZeroNat = (== 0)

maxNat, minNat, plusNat, plus'Nat, plusCLANat, timesNat, andNat, orNat, xorNat :: Nat -> Nat -> Nat
maxNat = max
minNat = min
plusNat = (+)
plus'Nat = (+)
plusCLANat = (+)
timesNat = (*)
andNat = (.&.)
orNat = (.|.)
xorNat = xor

shiftLNat, shiftRNat :: Nat -> Nat
shiftLNat = (* 2)
shiftRNat = (`div` 2)
