-- Inputs for which a leftist heap has a right spine of two.
{-# LANGUAGE BangPatterns #-}
module LeftistHeap where

import Pleach

data Heap = Empty | Heap !Int !Int Heap Heap

rank :: Heap -> Int
rank Empty = 0
rank (Heap r _ _ _) = r

meld :: Heap -> Heap -> Heap
meld Empty h = h
meld h Empty = h
meld a@(Heap _ x l r) b@(Heap _ y l' r')
  | x <= y = node x l (meld r b)
  | otherwise = node y l' (meld a r')
  where
    node !v p q = if rank p >= rank q then Heap (rank q + 1) v p q else Heap (rank p + 1) v q p

constraint :: [Int] -> Bool
constraint xs = rank (foldl (\h x -> meld h (Heap 1 x Empty Empty)) Empty xs) == 2

unknown :: Allocator [Int]
unknown = listOf 4 (between 1 3)
