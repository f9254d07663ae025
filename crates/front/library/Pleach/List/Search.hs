-- | Finding things in lists, and treating lists as sets.
--
-- Removal is always a filter, which leaves a cell that may be absent instead of shifting the rest.
module Pleach.List.Search where

import Pleach.Base.Foldable (toList)
import Pleach.Base.List (findList)
import Pleach.Builtin (primFirstCell, primFirstIsPresent, primIsKnown)
import Prelude

infix 5 \\

find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find holds xs = findList holds (toList xs)

findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex holds = go 0
  where
    go _ [] = Nothing
    go position (x : rest) = if holds x then Just position else go (position + 1) rest

findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices holds = go 0
  where
    go _ [] = []
    go position (x : rest) =
      let later = go (position + 1) rest
       in if holds x then position : later else later

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex x = findIndex (x ==)

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices x = findIndices (x ==)

isPrefixOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf [] _ = True
isPrefixOf _ [] = False
isPrefixOf (x : xs) (y : ys) = x == y && isPrefixOf xs ys

isSuffixOf :: Eq a => [a] -> [a] -> Bool
isSuffixOf suffix xs = isPrefixOf (reverse suffix) (reverse xs)

isInfixOf :: Eq a => [a] -> [a] -> Bool
isInfixOf part xs = isPrefixOf part xs || (not (null xs) && isInfixOf part (tail xs))

isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isSubsequenceOf [] _ = True
isSubsequenceOf _ [] = False
isSubsequenceOf wanted@(x : xs) (y : ys) =
  if x == y then isSubsequenceOf xs ys else isSubsequenceOf wanted ys

stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix [] ys = Just ys
stripPrefix (x : xs) (y : ys) | x == y = stripPrefix xs ys
stripPrefix _ _ = Nothing

partition :: (a -> Bool) -> [a] -> ([a], [a])
partition holds xs = (filter holds xs, filter (not . holds) xs)

-- Unlike in 'nubBy', an element may knock out later ones even if it was knocked out itself.
-- That gives the same list with simpler conditions.
nub :: Eq a => [a] -> [a]
nub xs = go [] xs
  where
    go seen cells = case primFirstCell cells of
      [] -> []
      x : rest ->
        let isPresent = primFirstIsPresent cells
            isNew = isPresent && notElem x seen
            knocksOut = if primIsKnown isNew then isNew else isPresent
            later = go (if knocksOut then x : seen else seen) rest
         in if isNew then x : later else later

nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same xs = case primFirstCell xs of
  [] -> []
  x : rest ->
    let isPresent = primFirstIsPresent xs
        later = nubBy same (filter (\y -> not (isPresent && same x y)) rest)
     in if isPresent then x : later else later

delete :: Eq a => a -> [a] -> [a]
delete = deleteBy (==)

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy same unwanted = go False
  where
    go isDone xs = case primFirstCell xs of
      [] -> []
      x : rest ->
        let isHit = not isDone && primFirstIsPresent xs && same unwanted x
            later = go (isDone || isHit) rest
         in if primFirstIsPresent xs && not isHit then x : later else later

(\\) :: Eq a => [a] -> [a] -> [a]
(\\) = deleteFirstsBy (==)

deleteFirstsBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy same xs unwanted = case primFirstCell unwanted of
  [] -> xs
  y : rest ->
    let sameIfPresent a b = primFirstIsPresent unwanted && same a b
     in deleteFirstsBy same (deleteBy sameIfPresent y xs) rest

union :: Eq a => [a] -> [a] -> [a]
union xs ys = xs ++ filter (`notElem` xs) (nub ys)

unionBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
unionBy same xs ys = xs ++ deleteFirstsBy same (nubBy same ys) xs

intersect :: Eq a => [a] -> [a] -> [a]
intersect = intersectBy (==)

intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
intersectBy same xs ys = filter (\x -> any (same x) ys) xs
