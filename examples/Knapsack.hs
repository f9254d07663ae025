-- Pack items that fit the capacity and are together worth at least the goal.
-- A solution says of each item whether it is packed.
--
--   pleach solve examples/Knapsack.hs --param-file examples/params/knapsack.json
--
-- For the best packing, add: --maximize worth
module Knapsack where

import Pleach

data Item = Item {weight :: Int, value :: Int} deriving (Show)

data Knapsack = Knapsack {capacity :: Int, goal :: Int, items :: [Item]} deriving (Show)

constraint :: Knapsack -> [Bool] -> Bool
constraint knapsack choices =
  sum (map weight (packed knapsack choices)) <= capacity knapsack
    && worth knapsack choices >= goal knapsack

worth :: Knapsack -> [Bool] -> Int
worth knapsack choices = sum (map value (packed knapsack choices))

packed :: Knapsack -> [Bool] -> [Item]
packed knapsack choices = [item | (item, isPacked) <- zip (items knapsack) choices, isPacked]

unknown :: Knapsack -> Allocator [Bool]
unknown knapsack = listOf (length (items knapsack)) complete
