-- The orders of insertion that build a balanced search tree.
module SearchTreeInsertion where

import Pleach

data Tree a = Leaf | Node (Tree a) a (Tree a) deriving (Eq, Show)

insert :: Ord a => a -> Tree a -> Tree a
insert x Leaf = Node Leaf x Leaf
insert x t@(Node l y r) = case compare x y of
  LT -> Node (insert x l) y r
  GT -> Node l y (insert x r)
  EQ -> t

constraint :: [Int] -> Bool
constraint xs = foldr insert Leaf xs == Node (single 1) 2 (single 3)
  where
    single x = Node Leaf x Leaf

unknown :: Allocator [Int]
unknown = listUpTo 4 (between 1 4)
