-- Mostly comparing: every pair of some unknown trees. The result needs none of the comparisons,
-- so that no time goes into clauses.
{-# LANGUAGE DeriveGeneric #-}
module Compare where

import Data.List (tails)
import GHC.Generics (Generic)
import Pleach

data Colour = Red | Green | Blue deriving (Eq, Generic)

data Tree = Leaf | Tip Colour | One Tree | Two Tree Tree deriving (Eq, Generic)

constraint :: Int -> [Tree] -> Bool
constraint _ trees = not (null [a == b | a : others <- tails trees, b <- others])

unknown :: Int -> Allocator [Tree]
unknown count = listOf count (ofDepth 5)
