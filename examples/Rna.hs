-- RNA design: find a strand that folds into a given shape. The shape is a dot-bracket string,
-- where matching brackets are bonded bases. A fold is optimal if no other has more energy.
--
--   pleach solve examples/Rna.hs --param '"((((...))))..((...))"'
--
-- The second entry asks that the shape be the only optimal fold:
--
--   pleach solve examples/Rna.hs --param '"((((...))))..((...))"' --entry unique
--
-- `best` is Nussinov's recurrence with no table. Pleach remembers calls, so it needs none.
module Rna where

import Pleach

data Base = A | C | G | U deriving (Eq, Show, Enum, Bounded)

type Strand = [Base]

-- | The energy of a bond, or 0 if the bases cannot bond.
bond :: Base -> Base -> Int
bond G C = 3
bond C G = 3
bond A U = 2
bond U A = 2
bond G U = 1
bond U G = 1
bond _ _ = 0

bondAt :: Strand -> (Int, Int) -> Int
bondAt strand (i, j) = bond (strand !! i) (strand !! j)

-- | A hairpin holds at least three bases, so this is the least distance that a bond spans.
leastSpan :: Int
leastSpan = 4

constraint :: String -> Strand -> Bool
constraint shape strand = canFold shape strand && best strand 0 (length strand - 1) <= energy shape strand

unique :: String -> Strand -> Bool
unique shape strand =
  canFold shape strand && bestRival (bonds shape) strand 0 (length strand - 1) < energy shape strand

canFold :: String -> Strand -> Bool
canFold shape strand = and [j - i >= leastSpan && bondAt strand (i, j) > 0 | (i, j) <- bonds shape]

energy :: String -> Strand -> Int
energy shape strand = sum (map (bondAt strand) (bonds shape))

-- | The most energy of any fold of the bases from i to j. Base i is free, or bonds with some k.
best :: Strand -> Int -> Int -> Int
best strand i j
  | j - i < leastSpan = 0
  | otherwise = maximum (best strand (i + 1) j : [bestWith strand i k j | k <- [i + leastSpan .. j]])

bestWith :: Strand -> Int -> Int -> Int -> Int
bestWith strand i k j
  | k == j = bondAt strand (i, k) + best strand (i + 1) (k - 1)
  | otherwise = bestWith strand i k k + best strand (k + 1) j

-- | Like `best`, among the folds with a bond that the target lacks, or -1 if there is none.
-- No other fold can tie with the target, because each of its bonds adds energy.
bestRival :: [(Int, Int)] -> Strand -> Int -> Int -> Int
bestRival target strand = rival
  where
    rival i j
      | j - i < leastSpan = -1
      | otherwise = maximum (rival (i + 1) j : [rivalWith i k j | k <- [i + leastSpan .. j]])
    rivalWith i k j
      | (i, k) `elem` target =
          max (rival (i + 1) (k - 1) `plus` (bondAt strand (i, k) + best strand (k + 1) j))
              (rival (k + 1) j `plus` bestWith strand i k k)
      | bondAt strand (i, k) > 0 = bestWith strand i k j
      | otherwise = -1
    plus found rest = if found < 0 then -1 else found + rest

-- | The positions of matching brackets.
bonds :: String -> [(Int, Int)]
bonds shape = go [] (zip [0 ..] shape)
  where
    go [] [] = []
    go open ((_, '.') : rest) = go open rest
    go open ((i, '(') : rest) = go (i : open) rest
    go (i : open) ((j, ')') : rest) = (i, j) : go open rest
    go _ _ = error "the shape must consist of dots and balanced brackets"

unknown :: String -> Allocator Strand
unknown shape = listOf (length shape) complete
