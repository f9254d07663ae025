-- Doubly recursive calls on an unknown number.
module Fibonacci where

import Pleach

fib :: Int -> Int
fib n | n < 2 = n
fib n = fib (n - 1) + fib (n - 2)

constraint :: Int -> Bool
constraint = even . fib

unknown :: Allocator Int
unknown = between 0 12
