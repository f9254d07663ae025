-- | Sorting, in a number of steps that is polynomial however little is known of the elements.
module Pleach.List.Sort (sort, sortBy, sortOn, insert, insertBy, maximumBy, minimumBy) where

import Pleach.Base.Order (areNumbers)
import Pleach.Builtin (primIsKnown)
import Pleach.List.Ascending (foldBalanced)
import Prelude

sort :: Ord a => [a] -> [a]
sort xs = mergeSort (if areNumbers xs && not (primIsKnown xs) then mergeByNetwork else mergeStably (>)) xs

sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order = mergeSort (mergeStably (\x y -> order x y == GT))

sortOn :: Ord key => (a -> key) -> [a] -> [a]
sortOn key xs = map snd (mergeSort (mergeStably (\x y -> fst x > fst y)) (map keyed xs))
  where
    keyed x = let rank = key x in seq rank (rank, x)

mergeSort :: ([a] -> [a] -> [a]) -> [a] -> [a]
mergeSort merge xs = foldBalanced merge [] (map (\x -> [x]) xs)

-- | Both branches recurse on suffixes of the arguments, so memoisation leaves one call for each pair.
mergeStably :: (a -> a -> Bool) -> [a] -> [a] -> [a]
mergeStably isAfter xs@(x : moreXs) ys@(y : moreYs)
  | isAfter x y = y : mergeStably isAfter xs moreYs
  | otherwise = x : mergeStably isAfter moreXs ys
mergeStably _ [] ys = ys
mergeStably _ xs [] = xs

-- | Batcher's odd-even merge. It never branches on an element, so it needs only 'min' and 'max'.
mergeByNetwork :: Ord a => [a] -> [a] -> [a]
mergeByNetwork [] ys = ys
mergeByNetwork xs [] = xs
mergeByNetwork [x] [y] = exchangePairs [x] [y]
mergeByNetwork xs@(_ : moreXs) ys@(_ : moreYs) = seq least (least : exchangePairs odds (tail evens))
  where
    -- It depends on every element, so one that is undefined spoils the list, as in any other sort.
    least = head evens
    evens = mergeByNetwork (everyOther xs) (everyOther ys)
    odds = mergeByNetwork (everyOther moreXs) (everyOther moreYs)

exchangePairs :: Ord a => [a] -> [a] -> [a]
exchangePairs (x : xs) (y : ys) = let low = min x y in seq low (low : max x y : exchangePairs xs ys)
exchangePairs [] ys = ys
exchangePairs xs [] = xs

everyOther :: [a] -> [a]
everyOther [] = []
everyOther (x : rest) = x : everyOther (drop 1 rest)

insert :: Ord a => a -> [a] -> [a]
insert = insertBy compare

insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy _ x [] = [x]
insertBy order x ys@(y : rest) = if order x y == GT then y : insertBy order x rest else x : ys

maximumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy order = foldl1 (\best x -> if order best x == GT then best else x)

minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
minimumBy order = foldl1 (\best x -> if order best x == GT then x else best)
