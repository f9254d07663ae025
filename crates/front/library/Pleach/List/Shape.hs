-- | Cutting lists apart and putting them together in other shapes.
module Pleach.List.Shape where

import Pleach.Base.Foldable (foldl')
import Pleach.Base.Text (extendFirst, joinFirst)
import Pleach.Builtin (primDelay)
import Prelude

singleton :: a -> [a]
singleton x = [x]

uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (x : rest) = Just (x, rest)

intersperse :: a -> [a] -> [a]
intersperse _ [] = []
intersperse separator (x : rest) = x : concatMap (\y -> [separator, y]) rest

intercalate :: [a] -> [[a]] -> [a]
intercalate separator parts = concat (intersperse separator parts)

transpose :: [[a]] -> [[a]]
transpose rows = if null live then [] else map head live : transpose (map tail live)
  where
    live = filter (not . null) rows

inits :: [a] -> [[a]]
inits xs = map reverse (scanl (flip (:)) [] xs)

tails :: [a] -> [[a]]
tails xs = xs : after xs
  where
    after [] = []
    after (_ : rest) = tails rest

subsequences :: [a] -> [[a]]
subsequences xs = [] : nonEmpty xs
  where
    nonEmpty [] = []
    nonEmpty (x : rest) = [x] : concatMap (\later -> [later, x : later]) (nonEmpty rest)

-- | In GHC's order: by the last position whose element has moved.
permutations :: [a] -> [[a]]
permutations xs = xs : movedFrom [] xs
  where
    movedFrom _ [] = []
    movedFrom seen (x : rest) =
      concatMap (placedEarlier x rest) (permutations seen) ++ movedFrom (x : seen) rest
    placedEarlier _ _ [] = []
    placedEarlier x rest front@(y : ys) = (x : front ++ rest) : map (y :) (placedEarlier x rest ys)

group :: Eq a => [a] -> [[a]]
group [] = []
group (x : rest) = joinFirst (any (x ==) (take 1 rest)) x (group rest)

-- | Each element is compared with the first of its group, which is merged before the one recursion.
groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _ [] = []
groupBy same (first : others) = extendFirst first (go first others)
  where
    go _ [] = [[]]
    go leader (x : rest) =
      let belongs = same leader x
          later = extendFirst x (go (if belongs then leader else x) rest)
       in if belongs then later else [] : later

dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd holds = foldr (\x later -> if holds x && null later then [] else x : later) []

unfoldr :: (seed -> Maybe (a, seed)) -> seed -> [a]
unfoldr step seed = case step seed of
  Nothing -> []
  Just (x, next) -> x : primDelay (unfoldr step next)

iterate' :: (a -> a) -> a -> [a]
iterate' step x = seq x (x : primDelay (iterate' step (step x)))

scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' step acc xs = acc `seq` acc : case xs of
  [] -> []
  x : rest -> scanl' step (step acc x) rest

foldl1' :: (a -> a -> a) -> [a] -> a
foldl1' _ [] = error "`foldl1'` of an empty list"
foldl1' step (x : rest) = foldl' step x rest

genericLength :: Num n => [a] -> n
genericLength = foldr (\_ count -> 1 + count) 0

genericTake :: Integral n => n -> [a] -> [a]
genericTake count = take (fromIntegral count)

genericDrop :: Integral n => n -> [a] -> [a]
genericDrop count = drop (fromIntegral count)

genericSplitAt :: Integral n => n -> [a] -> ([a], [a])
genericSplitAt count = splitAt (fromIntegral count)

genericIndex :: Integral n => [a] -> n -> a
genericIndex xs index = xs !! fromIntegral index

genericReplicate :: Integral n => n -> a -> [a]
genericReplicate count = replicate (fromIntegral count)
