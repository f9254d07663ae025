-- Primitive triples, with an allocator whose bounds are unknown.
module Pythagoras where

import Pleach

constraint :: (Int, Int, Int) -> Bool
constraint (a, b, c) = a ^ 2 + b ^ 2 == c ^ 2 && gcd a b == 1

unknown :: Allocator (Int, Int, Int)
unknown = do
  c <- between 1 17
  b <- between 1 c
  a <- between 1 b
  return (a, b, c)
