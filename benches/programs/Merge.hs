-- Mostly merging: each step chooses between two rearrangements of an unknown tree.
{-# LANGUAGE DeriveGeneric #-}
module Merge where

import GHC.Generics (Generic)
import Pleach

data Colour = Red | Green | Blue deriving (Eq, Generic)

data Tree = Leaf | Tip Colour | One Tree | Two Tree Tree deriving (Eq, Generic)

mirror :: Tree -> Tree
mirror (Two left right) = Two right left
mirror (One (Two left right)) = Two (One left) right
mirror tree = tree

constraint :: Int -> (Tree, [Bool]) -> Bool
constraint _ (tree, choices) = isLeaf (foldl step tree choices)
  where
    step current choice = if choice then mirror current else current
    isLeaf Leaf = True
    isLeaf _ = False

unknown :: Int -> Allocator (Tree, [Bool])
unknown steps = (,) <$> ofDepth 7 <*> listOf steps complete
