-- | Strictly ascending lists, which sets and maps are made of.
module Pleach.List.Ascending where

import Pleach.Base.List (dropKnown)
import Pleach.Builtin (primIsKnown)
import Prelude

-- | Joins two lists that ascend by a key. Where a key is in both, the left entry is given first.
mergeAscending :: Ord key => (a -> key) -> (a -> a -> a) -> [a] -> [a] -> [a]
mergeAscending key combine = go
  where
    go [] ys = strictly ys
    go xs [] = strictly xs
    go xs@(x : moreXs) ys@(y : moreYs) = case compare (key x) (key y) of
      LT -> x : go moreXs ys
      EQ -> combine x y : go moreXs moreYs
      GT -> y : go xs moreYs
    -- A set is undefined if one of its keys is, even one that nothing was compared with.
    strictly xs = case xs of
      [] -> []
      x : _ -> seq (key x) xs

-- | A part of an ascending list that has the wanted key if the list does. Where the keys are
-- known it is short, and is found by galloping and then bisecting.
around :: Ord key => (a -> key) -> key -> [a] -> [a]
around key wanted entries = if primIsKnown wanted then gallop shortest entries else entries
  where
    shortest = 8
    gallop step xs = case dropKnown step xs of
      later@(x : _) | primIsKnown (key x) && key x <= wanted -> gallop (2 * step) later
      _ -> bisect step xs
    bisect step xs
      | step == shortest = case dropKnown step xs of
          x : _ | primIsKnown (key x) && wanted < key x -> take step xs
          _ -> xs
      | otherwise =
          let half = step `quot` 2
           in case dropKnown half xs of
                later@(x : _) | primIsKnown (key x) && key x <= wanted -> bisect half later
                _ -> bisect half xs

-- | Makes one entry of each run of equal neighbours, giving the later one first.
combineRuns :: (a -> a -> Bool) -> (a -> a -> a) -> [a] -> [a]
combineRuns _ _ [] = []
combineRuns same combine (first : others) = go first others
  where
    go entry [] = [entry]
    go entry (x : rest) =
      let isSame = same entry x
          later = go (if isSame then combine x entry else x) rest
       in if isSame then later else entry : later

-- | Folds with an associative operation as a balanced tree, so that no operand grows step by step.
foldBalanced :: (a -> a -> a) -> a -> [a] -> a
foldBalanced combine whenEmpty = finish
  where
    finish [] = whenEmpty
    finish [x] = x
    finish xs = finish (pairUp xs)
    pairUp [] = []
    pairUp [x] = [x]
    pairUp (x : y : rest) = combine x y : pairUp rest

lastToMaybe :: [a] -> Maybe a
lastToMaybe = foldl (\_ x -> Just x) Nothing

dropLast :: [a] -> [a]
dropLast xs = if null xs then [] else init xs

showsFromList :: Show a => Int -> [a] -> ShowS
showsFromList precedence xs = showParen (precedence > 10) (showString "fromList " . shows xs)
