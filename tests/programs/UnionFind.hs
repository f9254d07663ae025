-- Parent tables with one root, where following a cycle would never end.
module UnionFind where

import Pleach

root :: [Int] -> Int -> Int
root parents i = let p = parents !! i in if p == i then i else root parents p

constraint :: [Int] -> Bool
constraint parents = and (zipWith (<=) parents [0 ..]) && all ((== 0) . root parents) [1 .. 3]

unknown :: Allocator [Int]
unknown = listOf 4 (between 0 3)
