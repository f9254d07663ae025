-- Grids whose middle row comes alive in the game of life.
{-# LANGUAGE MultiWayIf #-}
module LifePredecessor where

import Pleach

next :: [[Bool]] -> Int -> Int -> Bool
next grid r c = if | crowd == 3 -> True
                   | crowd == 2 -> at r c
                   | otherwise -> False
  where
    at i j = i >= 0 && j >= 0 && i < 3 && j < 3 && grid !! i !! j
    crowd = length [() | i <- [r - 1 .. r + 1], j <- [c - 1 .. c + 1], (i, j) /= (r, c), at i j]

constraint :: [[Bool]] -> Bool
constraint grid = all (next grid 1) [0, 1, 2]

unknown :: Allocator [[Bool]]
unknown = listOf 3 (listOf 3 complete)
