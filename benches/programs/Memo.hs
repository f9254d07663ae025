-- Mostly looking up calls: each has many callers, and does little else.
module Memo where

import Pleach

reaches :: Bool -> Int -> Bool
reaches open n = if n <= 0 then open else go (n - 1) True
  where
    go k allSoFar = if k < 0 then allSoFar else go (k - 1) (both allSoFar (reaches open k))
    both a b = if a == b then a else b

constraint :: Int -> Bool -> Bool
constraint n open = reaches open n
