-- Mostly merging or comparing trees whose shape is known and whose tips are not.
module Shaped where

import Data.List (tails)
import Pleach

data Tree = Tip Bool | Two Tree Tree | Three Tree Tree Tree deriving (Eq)

tree :: Int -> Allocator Tree
tree 0 = Tip <$> complete
tree depth
  | even depth = Two <$> below <*> below
  | otherwise = Three <$> below <*> below <*> below
  where
    below = tree (depth - 1)

rotate :: Tree -> Tree
rotate (Two left right) = Two right left
rotate (Three left middle right) = Three middle right left
rotate tip = tip

firstTip :: Tree -> Bool
firstTip (Tip value) = value
firstTip (Two left _) = firstTip left
firstTip (Three left _ _) = firstTip left

merges :: Int -> (Tree, [Bool]) -> Bool
merges _ (start, choices) = firstTip (foldl step start choices)
  where
    step current choice = if choice then rotate current else current

mergesUnknown :: Int -> Allocator (Tree, [Bool])
mergesUnknown steps = (,) <$> tree 7 <*> listOf steps complete

-- The result needs none of the comparisons, so that no time goes into clauses.
compares :: Int -> [Tree] -> Bool
compares _ trees = not (null [a == b | a : others <- tails trees, b <- others])

comparesUnknown :: Int -> Allocator [Tree]
comparesUnknown count = listOf count (tree 5)
