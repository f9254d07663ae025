-- Rulers whose distances all differ.
module GolombRuler where

import Data.List (tails)
import qualified Data.Set as Set
import Pleach

constraint :: [Int] -> Bool
constraint gaps = Set.size (Set.fromList distances) == length distances
  where
    distances = [b - a | a : later <- tails (scanl (+) 0 gaps), b <- later]

unknown :: Allocator [Int]
unknown = listOf 3 (between 1 4)
