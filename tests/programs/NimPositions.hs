-- Losing positions of a game, by search on unknown heaps.
module NimPositions where

import Pleach

wins :: (Int, Int) -> Bool
wins (a, b) = not (all wins ([(a - k, b) | k <- [1, 2], k <= a] ++ [(a, b - k) | k <- [1, 3], k <= b]))

constraint :: (Int, Int) -> Bool
constraint = not . wins

unknown :: Allocator (Int, Int)
unknown = (,) <$> between 0 4 <*> between 0 4
