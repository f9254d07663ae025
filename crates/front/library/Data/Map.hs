-- | Finite maps. Import it qualified.
--
-- A map is a list of pairs that ascends strictly by key, so equal maps are equal values.
-- Where the keys are known, its shape is too. A change takes time linear in the size.
module Data.Map
  ( Map, empty, singleton, fromSet, fromList, fromListWith, fromListWithKey
  , fromAscList, fromAscListWith, fromDistinctAscList
  , toList, toAscList, toDescList, assocs, keys, elems, keysSet
  , insert, insertWith, insertWithKey, delete, adjust, adjustWithKey, update, updateWithKey, alter
  , lookup, (!?), (!), findWithDefault, member, notMember, null, size
  , lookupLT, lookupGT, lookupLE, lookupGE
  , union, unionWith, unionWithKey, unions, unionsWith, difference, (\\), differenceWith
  , intersection, intersectionWith, intersectionWithKey, disjoint, isSubmapOf, isSubmapOfBy
  , map, mapWithKey, traverseWithKey, mapAccum, mapKeys, mapKeysWith, mapKeysMonotonic
  , foldr, foldl, foldr', foldl', foldrWithKey, foldlWithKey, foldrWithKey', foldlWithKey', foldMapWithKey
  , filter, filterWithKey, restrictKeys, withoutKeys, partition, partitionWithKey
  , mapMaybe, mapMaybeWithKey, mapEither, split
  , lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax
  , minView, maxView, minViewWithKey, maxViewWithKey, elemAt, lookupIndex, findIndex, take, drop
  ) where

import qualified Data.Foldable as Foldable
import qualified Data.List as List
import Data.Maybe (fromMaybe, listToMaybe)
import Data.Set (Set)
import qualified Data.Set as Set
import Pleach.Base.Order (ties)
import Pleach.List.Ascending
import Prelude hiding (drop, filter, foldl, foldr, lookup, map, null, take)

infixl 9 !, !?, \\

newtype Map k v = Map [(k, v)] deriving (Eq, Ord)

instance (Show k, Show v) => Show (Map k v) where
  showsPrec precedence (Map entries) = showsFromList precedence entries

instance Ord k => Semigroup (Map k v) where
  (<>) = union

instance Ord k => Monoid (Map k v) where
  mempty = empty

instance Functor (Map k) where
  fmap = map

instance Foldable (Map k) where
  foldr step end table = List.foldr step end (elems table)

instance Traversable (Map k) where
  traverse action = traverseWithKey (const action)

empty :: Map k v
empty = Map []

singleton :: k -> v -> Map k v
singleton key value = Map [(key, value)]

fromSet :: (k -> v) -> Set k -> Map k v
fromSet valueOf set = Map [(key, valueOf key) | key <- Set.toList set]

fromList :: Ord k => [(k, v)] -> Map k v
fromList = fromListWith const

fromListWith :: Ord k => (v -> v -> v) -> [(k, v)] -> Map k v
fromListWith combine = fromListWithKey (const combine)

fromListWithKey :: Ord k => (k -> v -> v -> v) -> [(k, v)] -> Map k v
fromListWithKey combine entries =
  Map (combineRuns (\x y -> ties (fst x) (fst y)) (combineEntries combine) (List.sortOn fst entries))

fromAscList :: Eq k => [(k, v)] -> Map k v
fromAscList = fromAscListWith const

fromAscListWith :: Eq k => (v -> v -> v) -> [(k, v)] -> Map k v
fromAscListWith combine = Map . combineRuns (\x y -> fst x == fst y) (combineEntries (const combine))

fromDistinctAscList :: [(k, v)] -> Map k v
fromDistinctAscList = Map

combineEntries :: (k -> v -> v -> v) -> (k, v) -> (k, v) -> (k, v)
combineEntries combine (key, value) (_, other) = (key, combine key value other)

toList, toAscList, toDescList, assocs :: Map k v -> [(k, v)]
toList (Map entries) = entries
toAscList = toList
toDescList = reverse . toList
assocs = toList

keys :: Map k v -> [k]
keys (Map entries) = List.map fst entries

elems :: Map k v -> [v]
elems (Map entries) = List.map snd entries

keysSet :: Map k v -> Set k
keysSet = Set.fromDistinctAscList . keys

insert :: Ord k => k -> v -> Map k v -> Map k v
insert = insertWith const

insertWith :: Ord k => (v -> v -> v) -> k -> v -> Map k v -> Map k v
insertWith combine = insertWithKey (const combine)

insertWithKey :: Ord k => (k -> v -> v -> v) -> k -> v -> Map k v -> Map k v
insertWithKey combine key value = unionWithKey combine (singleton key value)

delete :: Ord k => k -> Map k v -> Map k v
delete key = filterWithKey (\other _ -> not (ties key other))

adjust :: Ord k => (v -> v) -> k -> Map k v -> Map k v
adjust change = adjustWithKey (const change)

adjustWithKey :: Ord k => (k -> v -> v) -> k -> Map k v -> Map k v
adjustWithKey change key = mapWithKey (\other value -> if ties key other then change other value else value)

update :: Ord k => (v -> Maybe v) -> k -> Map k v -> Map k v
update change = updateWithKey (const change)

updateWithKey :: Ord k => (k -> v -> Maybe v) -> k -> Map k v -> Map k v
updateWithKey change key =
  mapMaybeWithKey (\other value -> if ties key other then change other value else Just value)

alter :: Ord k => (Maybe v -> Maybe v) -> k -> Map k v -> Map k v
alter change key table = case change (lookup key table) of
  Nothing -> delete key table
  Just value -> insert key value table

lookup :: Ord k => k -> Map k v -> Maybe v
lookup key (Map entries) = fmap snd (List.find (\entry -> ties key (fst entry)) (around fst key entries))

(!?) :: Ord k => Map k v -> k -> Maybe v
table !? key = lookup key table

(!) :: Ord k => Map k v -> k -> v
table ! key = findWithDefault (error "`!` with a key that is not in the map") key table

findWithDefault :: Ord k => v -> k -> Map k v -> v
findWithDefault fallback key table = fromMaybe fallback (lookup key table)

member, notMember :: Ord k => k -> Map k v -> Bool
member key (Map entries) = any (\entry -> ties key (fst entry)) (around fst key entries)
notMember key table = not (member key table)

null :: Map k v -> Bool
null (Map entries) = List.null entries

size :: Map k v -> Int
size (Map entries) = length entries

lookupLT, lookupGT, lookupLE, lookupGE :: Ord k => k -> Map k v -> Maybe (k, v)
lookupLT key = lookupMax . filterKeys (< key)
lookupGT key = lookupMin . filterKeys (> key)
lookupLE key = lookupMax . filterKeys (<= key)
lookupGE key = lookupMin . filterKeys (>= key)

union :: Ord k => Map k v -> Map k v -> Map k v
union = unionWith const

unionWith :: Ord k => (v -> v -> v) -> Map k v -> Map k v -> Map k v
unionWith combine = unionWithKey (const combine)

unionWithKey :: Ord k => (k -> v -> v -> v) -> Map k v -> Map k v -> Map k v
unionWithKey combine (Map left) (Map right) = Map (mergeAscending fst (combineEntries combine) left right)

unions :: (Foldable t, Ord k) => t (Map k v) -> Map k v
unions = unionsWith const

unionsWith :: (Foldable t, Ord k) => (v -> v -> v) -> t (Map k v) -> Map k v
unionsWith combine = Foldable.foldl (unionWith combine) empty

difference, (\\), intersection :: Ord k => Map k v -> Map k w -> Map k v
difference table other = filterKeys (`notMember` other) table
(\\) = difference
intersection table other = filterKeys (`member` other) table

differenceWith :: Ord k => (v -> w -> Maybe v) -> Map k v -> Map k w -> Map k v
differenceWith combine table other =
  mapMaybeWithKey (\key value -> maybe (Just value) (combine value) (lookup key other)) table

intersectionWith :: Ord k => (v -> w -> r) -> Map k v -> Map k w -> Map k r
intersectionWith combine = intersectionWithKey (const combine)

intersectionWithKey :: Ord k => (k -> v -> w -> r) -> Map k v -> Map k w -> Map k r
intersectionWithKey combine table other =
  mapMaybeWithKey (\key value -> fmap (combine key value) (lookup key other)) table

disjoint :: Ord k => Map k v -> Map k w -> Bool
disjoint table other = null (intersection table other)

isSubmapOf :: (Ord k, Eq v) => Map k v -> Map k v -> Bool
isSubmapOf = isSubmapOfBy (==)

isSubmapOfBy :: Ord k => (v -> w -> Bool) -> Map k v -> Map k w -> Bool
isSubmapOfBy fits (Map entries) other =
  all (\(key, value) -> maybe False (fits value) (lookup key other)) entries

map :: (v -> w) -> Map k v -> Map k w
map f = mapWithKey (const f)

mapWithKey :: (k -> v -> w) -> Map k v -> Map k w
mapWithKey f (Map entries) = Map (List.map (\(key, value) -> (key, f key value)) entries)

traverseWithKey :: Applicative f => (k -> v -> f w) -> Map k v -> f (Map k w)
traverseWithKey action (Map entries) =
  fmap Map (traverse (\(key, value) -> fmap ((,) key) (action key value)) entries)

mapAccum :: (s -> v -> (s, w)) -> s -> Map k v -> (s, Map k w)
mapAccum = List.mapAccumL

mapKeys :: Ord j => (k -> j) -> Map k v -> Map j v
mapKeys = mapKeysWith const

mapKeysWith :: Ord j => (v -> v -> v) -> (k -> j) -> Map k v -> Map j v
mapKeysWith combine f = fromListWith combine . toList . mapKeysMonotonic f

mapKeysMonotonic :: (k -> j) -> Map k v -> Map j v
mapKeysMonotonic f (Map entries) = Map [(f key, value) | (key, value) <- entries]

foldr, foldr' :: (v -> b -> b) -> b -> Map k v -> b
foldr = Foldable.foldr
foldr' = Foldable.foldr'

foldl, foldl' :: (b -> v -> b) -> b -> Map k v -> b
foldl = Foldable.foldl
foldl' = Foldable.foldl'

foldrWithKey, foldrWithKey' :: (k -> v -> b -> b) -> b -> Map k v -> b
foldrWithKey step end = Foldable.foldr (uncurry step) end . toList
foldrWithKey' step end = Foldable.foldr' (uncurry step) end . toList

foldlWithKey, foldlWithKey' :: (b -> k -> v -> b) -> b -> Map k v -> b
foldlWithKey step start = Foldable.foldl (uncurry . step) start . toList
foldlWithKey' step start = Foldable.foldl' (uncurry . step) start . toList

foldMapWithKey :: Monoid m => (k -> v -> m) -> Map k v -> m
foldMapWithKey f = foldMap (uncurry f) . toList

filter :: (v -> Bool) -> Map k v -> Map k v
filter keep = filterWithKey (const keep)

filterKeys :: (k -> Bool) -> Map k v -> Map k v
filterKeys keep = filterWithKey (\key _ -> keep key)

filterWithKey :: (k -> v -> Bool) -> Map k v -> Map k v
filterWithKey keep (Map entries) = Map (List.filter (uncurry keep) entries)

restrictKeys, withoutKeys :: Ord k => Map k v -> Set k -> Map k v
restrictKeys table set = filterKeys (`Set.member` set) table
withoutKeys table set = filterKeys (`Set.notMember` set) table

partition :: (v -> Bool) -> Map k v -> (Map k v, Map k v)
partition holds = partitionWithKey (const holds)

partitionWithKey :: (k -> v -> Bool) -> Map k v -> (Map k v, Map k v)
partitionWithKey holds table = (filterWithKey holds table, filterWithKey (\key -> not . holds key) table)

mapMaybe :: (v -> Maybe w) -> Map k v -> Map k w
mapMaybe f = mapMaybeWithKey (const f)

mapMaybeWithKey :: (k -> v -> Maybe w) -> Map k v -> Map k w
mapMaybeWithKey f (Map entries) = Map [(key, new) | (key, old) <- entries, Just new <- [f key old]]

mapEither :: (v -> Either a b) -> Map k v -> (Map k a, Map k b)
mapEither f table =
  (mapMaybe (either Just (const Nothing) . f) table, mapMaybe (either (const Nothing) Just . f) table)

split :: Ord k => k -> Map k v -> (Map k v, Map k v)
split key table = (filterKeys (< key) table, filterKeys (> key) table)

lookupMin, lookupMax :: Map k v -> Maybe (k, v)
lookupMin (Map entries) = listToMaybe entries
lookupMax (Map entries) = lastToMaybe entries

findMin, findMax :: Map k v -> (k, v)
findMin = fromMaybe (error "`findMin` of an empty map") . lookupMin
findMax = fromMaybe (error "`findMax` of an empty map") . lookupMax

deleteMin, deleteMax :: Map k v -> Map k v
deleteMin = drop 1
deleteMax (Map entries) = Map (dropLast entries)

minView, maxView :: Map k v -> Maybe (v, Map k v)
minView table = fmap (\(_, value) -> (value, deleteMin table)) (lookupMin table)
maxView table = fmap (\(_, value) -> (value, deleteMax table)) (lookupMax table)

minViewWithKey, maxViewWithKey :: Map k v -> Maybe ((k, v), Map k v)
minViewWithKey table = fmap (\entry -> (entry, deleteMin table)) (lookupMin table)
maxViewWithKey table = fmap (\entry -> (entry, deleteMax table)) (lookupMax table)

elemAt :: Int -> Map k v -> (k, v)
elemAt index (Map entries) = entries !! index

lookupIndex :: Ord k => k -> Map k v -> Maybe Int
lookupIndex key = Set.lookupIndex key . keysSet

findIndex :: Ord k => k -> Map k v -> Int
findIndex key = fromMaybe (error "`findIndex` of a key that is not in the map") . lookupIndex key

take, drop :: Int -> Map k v -> Map k v
take count (Map entries) = Map (List.take count entries)
drop count (Map entries) = Map (List.drop count entries)
