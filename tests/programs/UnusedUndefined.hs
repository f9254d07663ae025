-- Undefined values that nothing inspects rule nothing out.
module UnusedUndefined where

import Pleach

constraint :: [Int] -> Bool
constraint xs = length [undefined, first] == 2 && fst (small, error "unused") && lazily (splitPair xs)
  where
    first = head xs
    small = null xs || 6 `div` first > 2
    lazily ~(a, _) = length xs < 2 || a > 1
    splitPair (_ : a : rest) = (a, rest)

unknown :: Allocator [Int]
unknown = listUpTo 2 (between 0 3)
