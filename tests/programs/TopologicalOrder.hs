-- param: [('a', 'c'), ('b', 'c'), ('b', 'd')]
-- The orders of tasks that respect their dependencies.
module TopologicalOrder where

import Data.Function (on)
import Data.List (elemIndex, sort)
import Pleach

constraint :: [(Char, Char)] -> String -> Bool
constraint needs order = sort order == ['a' .. 'd'] && all (uncurry ((<) `on` (`elemIndex` order))) needs

unknown :: [(Char, Char)] -> Allocator String
unknown _ = listOf 4 (oneOf ['a' .. 'd'])
