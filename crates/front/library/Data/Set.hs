-- | Finite sets. Import it qualified.
--
-- A set is a strictly ascending list, so equal sets are equal values and most operations
-- are filters, which suit unknown elements. A change takes time linear in the size.
module Data.Set
  ( Set, empty, singleton, fromList, fromAscList, fromDistinctAscList
  , toList, toAscList, toDescList, elems
  , insert, delete, member, notMember, null, size
  , lookupLT, lookupGT, lookupLE, lookupGE, isSubsetOf, isProperSubsetOf, disjoint
  , union, unions, difference, (\\), intersection, cartesianProduct, powerSet
  , filter, partition, split, map, mapMonotonic, foldr, foldl, foldr', foldl'
  , lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax, minView, maxView
  , deleteFindMin, deleteFindMax, elemAt, lookupIndex, findIndex, take, drop
  ) where

import qualified Data.Foldable as Foldable
import qualified Data.List as List
import Data.Maybe (fromMaybe, listToMaybe)
import Pleach.Base.Order (ties)
import Pleach.List.Ascending
import Pleach.List.Cells
import Prelude hiding (drop, filter, foldl, foldr, map, null, take)

infixl 9 \\

newtype Set a = Set [a] deriving (Eq, Ord)

instance Show a => Show (Set a) where
  showsPrec precedence (Set xs) = showsFromList precedence xs

instance Ord a => Semigroup (Set a) where
  (<>) = union

instance Ord a => Monoid (Set a) where
  mempty = empty

instance Foldable Set where
  foldr step end (Set xs) = List.foldr step end xs

empty :: Set a
empty = Set []

singleton :: a -> Set a
singleton x = Set [x]

fromList :: Ord a => [a] -> Set a
fromList xs
  | areCandidates xs [] && haveKnownElements cells = Set (present cells)
  | otherwise = Set (combineRuns ties (\new _ -> new) (List.sort xs))
  where
    cells = combineRuns (\x y -> ties (fst x) (fst y)) firstPresent (List.sortOn fst (cellsOf xs))

fromAscList :: Eq a => [a] -> Set a
fromAscList xs = Set (combineRuns (==) (\_ old -> old) xs)

fromDistinctAscList :: [a] -> Set a
fromDistinctAscList = Set

toList, toAscList, toDescList, elems :: Set a -> [a]
toList (Set xs) = xs
toAscList = toList
toDescList = reverse . toList
elems = toList

insert :: Ord a => a -> Set a -> Set a
insert x set = union (Set [x]) set

delete :: Ord a => a -> Set a -> Set a
delete x = filter (not . ties x)

member, notMember :: Ord a => a -> Set a -> Bool
member x (Set xs) = any (ties x) (around id x xs)
notMember x set = not (member x set)

null :: Set a -> Bool
null (Set xs) = List.null xs

size :: Set a -> Int
size (Set xs) = length xs

lookupLT, lookupGT, lookupLE, lookupGE :: Ord a => a -> Set a -> Maybe a
lookupLT x = lookupMax . filter (< x)
lookupGT x = lookupMin . filter (> x)
lookupLE x = lookupMax . filter (<= x)
lookupGE x = lookupMin . filter (>= x)

isSubsetOf, isProperSubsetOf, disjoint :: Ord a => Set a -> Set a -> Bool
isSubsetOf (Set xs) other = all (`member` other) xs
isProperSubsetOf set other = size set < size other && isSubsetOf set other
disjoint (Set xs) other = all (`notMember` other) xs

union, difference, (\\), intersection :: Ord a => Set a -> Set a -> Set a
union (Set xs) (Set ys)
  | areCandidates xs ys && haveKnownElements cells = Set (present cells)
  | otherwise = Set (mergeAscending id const xs ys)
  where
    cells = mergeAscending fst firstPresent (cellsOf xs) (cellsOf ys)
difference set other = filter (`notMember` other) set
(\\) = difference
intersection set other = filter (`member` other) set

unions :: (Foldable t, Ord a) => t (Set a) -> Set a
unions = foldBalanced union empty . Foldable.toList

cartesianProduct :: Set a -> Set b -> Set (a, b)
cartesianProduct (Set xs) (Set ys) = Set [(x, y) | x <- xs, y <- ys]

powerSet :: Set a -> Set (Set a)
powerSet (Set xs) = Set (List.map Set ([] : List.foldr withFirst [] xs))
  where
    withFirst x later = List.map (x :) ([] : later) ++ later

filter :: (a -> Bool) -> Set a -> Set a
filter keep (Set xs) = Set (List.filter keep xs)

partition :: (a -> Bool) -> Set a -> (Set a, Set a)
partition holds set = (filter holds set, filter (not . holds) set)

split :: Ord a => a -> Set a -> (Set a, Set a)
split x set = (filter (< x) set, filter (> x) set)

map :: Ord b => (a -> b) -> Set a -> Set b
map f (Set xs) = fromList (List.map f xs)

mapMonotonic :: (a -> b) -> Set a -> Set b
mapMonotonic f (Set xs) = Set (List.map f xs)

foldr, foldr' :: (a -> b -> b) -> b -> Set a -> b
foldr = Foldable.foldr
foldr' = Foldable.foldr'

foldl, foldl' :: (b -> a -> b) -> b -> Set a -> b
foldl = Foldable.foldl
foldl' = Foldable.foldl'

lookupMin, lookupMax :: Set a -> Maybe a
lookupMin (Set xs) = listToMaybe xs
lookupMax (Set xs) = lastToMaybe xs

findMin, findMax :: Set a -> a
findMin = fromMaybe (error "`findMin` of an empty set") . lookupMin
findMax = fromMaybe (error "`findMax` of an empty set") . lookupMax

deleteMin, deleteMax :: Set a -> Set a
deleteMin = drop 1
deleteMax (Set xs) = Set (dropLast xs)

minView, maxView :: Set a -> Maybe (a, Set a)
minView set = fmap (\x -> (x, deleteMin set)) (lookupMin set)
maxView set = fmap (\x -> (x, deleteMax set)) (lookupMax set)

deleteFindMin, deleteFindMax :: Set a -> (a, Set a)
deleteFindMin set = (findMin set, deleteMin set)
deleteFindMax set = (findMax set, deleteMax set)

elemAt :: Int -> Set a -> a
elemAt index (Set xs) = xs !! index

lookupIndex :: Ord a => a -> Set a -> Maybe Int
lookupIndex x (Set xs) = List.findIndex (ties x) xs

findIndex :: Ord a => a -> Set a -> Int
findIndex x = fromMaybe (error "`findIndex` of an element that is not in the set") . lookupIndex x

take, drop :: Int -> Set a -> Set a
take count (Set xs) = Set (List.take count xs)
drop count (Set xs) = Set (List.drop count xs)
