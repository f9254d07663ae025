-- A small cryptarithm: TO + GO = OUT.
module Cryptarithm where

import Data.List (nub)
import Pleach

constraint :: [Int] -> Bool
constraint ds@[t, o, g, u] = nub ds == ds && t * g * o /= 0 && number [t, o] + number [g, o] == number [o, u, t]
  where
    number = foldl1 (\high d -> 10 * high + d)

unknown :: Allocator [Int]
unknown = listOf 4 (between 0 9)
