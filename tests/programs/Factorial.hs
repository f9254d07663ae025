-- Recursion on an unknown number, with results beyond 64 bits.
module Factorial where

import Pleach

fact :: Integer -> Integer
fact 0 = 1
fact n = n * fact (n - 1)

constraint :: Integer -> Bool
constraint n = fact n `mod` 10000 == 0

unknown :: Allocator Integer
unknown = between 0 22
