-- Colour a graph so that the two ends of each edge differ. Vertices count from 0.
--
--   pleach solve examples/Colouring.hs --param-file examples/params/petersen.json
module Colouring where

import Pleach

data Graph = Graph {colours :: Int, vertices :: Int, edges :: [(Int, Int)]} deriving (Show)

constraint :: Graph -> [Int] -> Bool
constraint graph colouring = and [colouring !! from /= colouring !! to | (from, to) <- edges graph]

unknown :: Graph -> Allocator [Int]
unknown graph = listOf (vertices graph) (between 1 (colours graph))
