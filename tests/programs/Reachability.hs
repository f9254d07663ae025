-- Graphs in which every vertex is reached, by iteration to a fixed point.
module Reachability where

import Data.Set (Set)
import qualified Data.Set as S
import Pleach

closure :: [(Int, Int)] -> Set Int -> Set Int
closure edges seen
  | more == seen = seen
  | otherwise = closure edges more
  where
    more = seen <> S.fromList [b | (a, b) <- edges, a `S.member` seen]

constraint :: [(Int, Int)] -> Bool
constraint edges = S.toList (closure edges (S.singleton 0)) == [0, 1, 2]

unknown :: Allocator [(Int, Int)]
unknown = listOf 2 ((,) <$> between 0 2 <*> between 0 2)
