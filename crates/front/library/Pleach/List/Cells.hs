-- | Lists whose elements are known, but of which each may be absent, as when an unknown chooses
-- among candidates. Working on their cells keeps the elements known. Shifting them into place, as
-- a match on the list does, would not.
module Pleach.List.Cells where

import Pleach.Builtin (primFirstCell, primFirstIsPresent, primIsKnown)
import Prelude

-- | An element, and whether it is there.
type Cell a = (a, Bool)

-- | Whether it is worth trying the cells of these lists: some are unknown, and no element is.
areCandidates :: [a] -> [a] -> Bool
areCandidates xs ys = not (primIsKnown xs && primIsKnown ys) && surely (go xs && go ys)
  where
    surely truth = primIsKnown truth && truth
    go cells = primIsKnown cells || case primFirstCell cells of
      [] -> True
      x : rest -> primIsKnown x && go rest

-- | Folding onto an end that is not empty turns a list of unknown length into such cells too.
cellsOf :: [a] -> [Cell a]
cellsOf xs = go (foldr (\x later -> Just x : later) [Nothing] xs)
  where
    go cells = case primFirstCell cells of
      Just x : rest -> (x, primFirstIsPresent cells) : go rest
      _ -> []

-- | Fails if ordering the cells needed a comparison that is undefined, perhaps of an absent element.
haveKnownElements :: [Cell a] -> Bool
haveKnownElements cells = primIsKnown (map fst cells)

firstPresent :: Cell a -> Cell a -> Cell a
firstPresent (x, isThere) (y, isOtherThere) = (if isThere then x else y, isThere || isOtherThere)

present :: [Cell a] -> [a]
present cells = [x | (x, isThere) <- cells, isThere]
