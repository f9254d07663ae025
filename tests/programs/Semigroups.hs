-- param: 2
-- Associative multiplication tables.
module Semigroups where

import Pleach

constraint :: Int -> [[Int]] -> Bool
constraint n table = and [(a # b) # c == a # (b # c) | a <- all', b <- all', c <- all']
  where
    all' = [0 .. n - 1]
    a # b = table !! a !! b

unknown :: Int -> Allocator [[Int]]
unknown n = listOf n . listOf n $ between 0 (pred n)
