-- | Building, transforming and cutting lists. Folds that 'Foldable' generalises end in @List@.
--
-- Whatever visits every element does so in the manner of 'foldrList'. Whatever takes a count
-- compares it with a known position, so an unknown count costs one comparison for each cell.
module Pleach.Base.List where

import Pleach.Base.Function
import Pleach.Base.Num
import Pleach.Base.Order
import Pleach.Builtin

infixl 9 !!
infixr 5 ++

map :: (a -> b) -> [a] -> [b]
map f xs = case primFirstCell xs of
  [] -> []
  x : rest ->
    let later = map f rest
     in if primFirstIsPresent xs then f x : later else later

filter :: (a -> Bool) -> [a] -> [a]
filter keep xs = case primFirstCell xs of
  [] -> []
  x : rest ->
    let later = filter keep rest
     in if primFirstIsPresent xs && keep x then x : later else later

(++) :: [a] -> [a] -> [a]
xs ++ ys = case primFirstCell xs of
  [] -> ys
  x : rest ->
    let later = rest ++ ys
     in if primFirstIsPresent xs then x : later else later

concatMapList :: (a -> [b]) -> [a] -> [b]
concatMapList f xs = case primFirstCell xs of
  [] -> []
  x : rest ->
    let later = concatMapList f rest
     in if primFirstIsPresent xs then f x ++ later else later

foldlList :: (b -> a -> b) -> b -> [a] -> b
foldlList step acc xs = case primFirstCell xs of
  [] -> acc
  x : rest -> foldlList step (if primFirstIsPresent xs then step acc x else acc) rest

strictFoldlList :: (b -> a -> b) -> b -> [a] -> b
strictFoldlList step = foldlList (\acc x -> seq acc (step acc x))

-- | 'foldl1', with the answer for an empty list.
reduceList :: a -> (a -> a -> a) -> [a] -> a
reduceList whenEmpty step xs = case primFirstCell xs of
  [] -> whenEmpty
  x : rest -> go (primFirstIsPresent xs) x rest
  where
    go hasStarted acc ys = case primFirstCell ys of
      [] -> if hasStarted then acc else whenEmpty
      y : rest ->
        let isPresent = primFirstIsPresent ys
            next = if hasStarted then step acc y else y
         in go (hasStarted || isPresent) (if isPresent then next else acc) rest

foldr1List :: (a -> a -> a) -> [a] -> a
foldr1List _ [] = error "`foldr1` of an empty list"
foldr1List step (x : rest) = if nullList rest then x else step x (foldr1List step rest)

nullList :: [a] -> Bool
nullList xs = case primFirstCell xs of
  [] -> True
  _ : rest -> not (primFirstIsPresent xs) && nullList rest

-- Where the rest is cut, 'primMax' shows that the list is at least as long as its known part.
lengthList :: [a] -> Int
lengthList xs = case primFirstCell xs of
  [] -> 0
  _ : rest -> (if primFirstIsPresent xs then 1 else 0) + primMax 0 (lengthList rest)

sumList :: Num a => [a] -> a
sumList = go 0
  where
    go total xs = case primFirstCell xs of
      [] -> total
      x : rest -> go (addWhen (primFirstIsPresent xs) total x) rest

anyList :: (a -> Bool) -> [a] -> Bool
anyList holds xs = case primFirstCell xs of
  [] -> False
  x : rest -> (primFirstIsPresent xs && holds x) || anyList holds rest

allList :: (a -> Bool) -> [a] -> Bool
allList holds xs = case primFirstCell xs of
  [] -> True
  x : rest -> (not (primFirstIsPresent xs) || holds x) && allList holds rest

elemList :: Eq a => a -> [a] -> Bool
elemList wanted xs = case primFirstCell xs of
  [] -> False
  x : rest -> (primFirstIsPresent xs && wanted == x) || elemList wanted rest

findList :: (a -> Bool) -> [a] -> Maybe a
findList holds xs = case primFirstCell xs of
  [] -> Nothing
  x : rest -> if primFirstIsPresent xs && holds x then Just x else findList holds rest

lookup :: Eq k => k -> [(k, v)] -> Maybe v
lookup key entries = case primFirstCell entries of
  [] -> Nothing
  entry : rest ->
    if primFirstIsPresent entries && key == fst entry then Just (snd entry) else lookup key rest

head :: [a] -> a
head xs = case primFirstCell xs of
  [] -> error "`head` of an empty list"
  x : rest -> if primFirstIsPresent xs then x else head rest

tail :: [a] -> [a]
tail [] = error "`tail` of an empty list"
tail (_ : rest) = rest

last :: [a] -> a
last = reduceList (error "`last` of an empty list") (\_ x -> x)

init :: [a] -> [a]
init [] = error "`init` of an empty list"
init (x : rest) = if nullList rest then [] else x : init rest

reverse :: [a] -> [a]
reverse = foldlList (\reversed x -> x : reversed) []

dropKnown :: Int -> [a] -> [a]
dropKnown count xs = if primIsKnown count then primKnownCell count xs else []

-- The test is @<=@ because that becomes known past the index's range, which ends the walk.
(!!) :: [a] -> Int -> a
xs !! index = case dropKnown index xs of
  y : _ -> y
  [] -> if index < 0 then error "a negative index in `!!`" else go 0 xs
  where
    go _ [] = error "an index in `!!` beyond the end of the list"
    go position (y : rest) = if index <= position then y else go (position + 1) rest

take :: Int -> [a] -> [a]
take count = go 0
  where
    go position xs
      | count <= position = []
      | otherwise = case xs of
          [] -> []
          x : rest -> x : go (position + 1) rest

drop :: Int -> [a] -> [a]
drop count = go 0
  where
    go position xs
      | count <= position = xs
      | otherwise = case xs of
          [] -> []
          _ : rest -> go (position + 1) rest

splitAt :: Int -> [a] -> ([a], [a])
splitAt count xs = (take count xs, drop count xs)

takeWhile :: (a -> Bool) -> [a] -> [a]
takeWhile _ [] = []
takeWhile holds (x : rest) = if holds x then x : takeWhile holds rest else []

dropWhile :: (a -> Bool) -> [a] -> [a]
dropWhile _ [] = []
dropWhile holds xs@(x : rest) = if holds x then dropWhile holds rest else xs

span :: (a -> Bool) -> [a] -> ([a], [a])
span holds xs = (takeWhile holds xs, dropWhile holds xs)

break :: (a -> Bool) -> [a] -> ([a], [a])
break stops = span (\x -> not (stops x))

replicate :: Int -> a -> [a]
replicate count x = go 0
  where
    go position = if count <= position then [] else x : go (position + 1)

repeat :: a -> [a]
repeat x = x : primDelay (repeat x)

iterate :: (a -> a) -> a -> [a]
iterate step x = x : primDelay (iterate step (step x))

cycle :: [a] -> [a]
cycle [] = error "`cycle` of an empty list"
cycle xs = go xs
  where
    go [] = cycle xs
    go (y : rest) = y : primDelay (go rest)

scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl step acc xs = acc : scanlAfter step acc xs

scanlAfter :: (b -> a -> b) -> b -> [a] -> [b]
scanlAfter _ _ [] = []
scanlAfter step acc (x : rest) = let next = step acc x in next : scanlAfter step next rest

scanl1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 step (x : rest) = scanl step x rest

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ end [] = [end]
scanr step end (x : rest) = let later = scanr step end rest in step x (head later) : later

scanr1 :: (a -> a -> a) -> [a] -> [a]
scanr1 _ [] = []
scanr1 step (x : rest) = if nullList rest then [x] else step x (head later) : later
  where
    later = scanr1 step rest

zip :: [a] -> [b] -> [(a, b)]
zip (x : xs) (y : ys) = (x, y) : zip xs ys
zip _ _ = []

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 = zipWith3 (\x y z -> (x, y, z))

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys
zipWith _ _ _ = []

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f (x : xs) (y : ys) (z : zs) = f x y z : zipWith3 f xs ys zs
zipWith3 _ _ _ _ = []

unzip :: [(a, b)] -> ([a], [b])
unzip pairs = ([x | (x, _) <- pairs], [y | (_, y) <- pairs])

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 triples =
  ([x | (x, _, _) <- triples], [y | (_, y, _) <- triples], [z | (_, _, z) <- triples])
