-- | Immutable arrays. An array is its bounds and a list with one element for each index,
-- so its shape stays known when it is read or updated at an unknown index.
module Data.Array
  ( module Data.Ix
  , Array, array, listArray, accumArray, (!), bounds, indices, elems, assocs, (//), accum, ixmap
  ) where

import Data.Ix
import Data.List (sortOn)
import Pleach.Builtin (primIsKnown)
import Prelude

infixl 9 !, //

data Array i e = Array (i, i) [e] deriving (Eq)

instance (Ix i, Ord e) => Ord (Array i e) where
  compare left right = compare (assocs left) (assocs right)

instance (Ix i, Show i, Show e) => Show (Array i e) where
  showsPrec precedence table =
    showParen (precedence > 9) (showString "array " . shows (bounds table) . showChar ' ' . shows (assocs table))

instance Functor (Array i) where
  fmap f (Array limits elements) = Array limits (map f elements)

instance Foldable (Array i) where
  foldr step end table = foldr step end (elems table)

instance Traversable (Array i) where
  traverse action (Array limits elements) = fmap (Array limits) (traverse action elements)

array :: Ix i => (i, i) -> [(i, e)] -> Array i e
array limits entries = listArray limits [] // entries

listArray :: Ix i => (i, i) -> [e] -> Array i e
listArray limits elements = Array limits (padded (range limits) elements)
  where
    padded [] _ = []
    padded (_ : others) [] = error "an array element that was never given" : padded others []
    padded (_ : others) (x : rest) = x : padded others rest

accumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(i, a)] -> Array i e
accumArray combine start limits = accum combine (Array limits (start <$ range limits))

(!) :: Ix i => Array i e -> i -> e
Array limits elements ! at = elements !! index limits at

bounds :: Array i e -> (i, i)
bounds (Array limits _) = limits

indices :: Ix i => Array i e -> [i]
indices = range . bounds

elems :: Array i e -> [e]
elems (Array _ elements) = elements

assocs :: Ix i => Array i e -> [(i, e)]
assocs table = zip (indices table) (elems table)

(//) :: Ix i => Array i e -> [(i, e)] -> Array i e
(//) = accum (\_ new -> new)

accum :: Ix i => (e -> a -> e) -> Array i e -> [(i, a)] -> Array i e
accum combine table entries
  | not (all (inRange limits . fst) entries) = error "an index outside the bounds"
  | primIsKnown positions = Array limits (inOrder 0 (elems table) (sortOn fst (zip positions (map snd entries))))
  | otherwise = Array limits (map updated (assocs table))
  where
    limits = bounds table
    positions = map (index limits . fst) entries
    inOrder _ olds [] = olds
    inOrder _ [] _ = []
    inOrder position (old : later) changes@((target, x) : others)
      | target == position = inOrder position (combine old x : later) others
      | otherwise = old : inOrder (position + 1) later changes
    updated (at, old) = foldl combine old [x | (target, x) <- entries, target == at]

ixmap :: (Ix i, Ix j) => (i, i) -> (i -> j) -> Array j e -> Array i e
ixmap limits source table = Array limits [table ! source at | at <- range limits]
