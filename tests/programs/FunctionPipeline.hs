-- param: ([3, 1, 2], [3, 2])
-- Functions chosen by unknown values, then composed.
module FunctionPipeline where

import Data.List (sort)
import Pleach

data Stage = Reverse | Sort | Tail | Bump deriving (Show, Enum, Bounded)

meaning :: Stage -> [Int] -> [Int]
meaning stage = [reverse, sort, tail, map (+ 1)] !! fromEnum stage

constraint :: ([Int], [Int]) -> [Stage] -> Bool
constraint (input, output) stages = foldr ((.) . meaning) id stages input == output

unknown :: ([Int], [Int]) -> Allocator [Stage]
unknown _ = listUpTo 3 complete
