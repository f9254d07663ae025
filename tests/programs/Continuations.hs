-- A product in continuation-passing style, with an early exit.
module Continuations where

import Pleach

multiply :: [Int] -> (Int -> r) -> r -> r
multiply [] done _ = done 1
multiply (0 : _) _ abort = abort
multiply (x : xs) done abort = multiply xs (done . (x *)) abort

constraint :: [Int] -> Bool
constraint xs = multiply xs (== -4) False

unknown :: Allocator [Int]
unknown = listUpTo 3 (between (-2) 2)
