-- Sorted lists in which a faulty binary search misses an element.
module BinarySearchBug where

import Pleach

search :: Int -> [Int] -> Bool
search x xs = go 0 (length xs - 1)
  where
    go lo hi
      | lo >= hi = False
      | otherwise =
          let mid = (lo + hi) `div` 2
           in case compare x (xs !! mid) of
                EQ -> True
                LT -> go lo (mid - 1)
                GT -> go (mid + 1) hi

constraint :: [Int] -> Bool
constraint xs = and (zipWith (<) xs (drop 1 xs)) && search 2 xs /= elem 2 xs

unknown :: Allocator [Int]
unknown = listUpTo 4 (between 0 4)
