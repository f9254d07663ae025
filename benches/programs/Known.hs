-- Mostly known data: arithmetic, matching and lists, before one unknown is compared.
module Known where

import Pleach

isPrime :: Int -> Bool
isPrime n = n > 1 && go 2
  where
    go divisor = divisor * divisor > n || (n `rem` divisor /= 0 && go (divisor + 1))

primesBelow :: Int -> Int
primesBelow limit = go 2 0
  where
    go n count = if n >= limit then count else go (n + 1) (if isPrime n then count + 1 else count)

longestCollatz :: Int -> Int
longestCollatz limit = maximum [steps n 0 | n <- [1 .. limit]]
  where
    steps :: Int -> Int -> Int
    steps 1 count = count
    steps n count = steps (if even n then n `div` 2 else 3 * n + 1) (count + 1)

placements :: Int -> Int
placements size = place size []
  where
    place 0 _ = 1
    place left queens = sum [place (left - 1) (queen : queens) | queen <- [1 .. size], isSafe queen 1 queens]
    isSafe _ _ [] = True
    isSafe queen distance (other : rest) =
      queen /= other && abs (queen - other) /= distance && isSafe queen (distance + 1) rest

work :: Int -> Int
work scale = primesBelow (40000 * scale) + longestCollatz (5000 * scale) + placements 9

constraint :: Int -> Int -> Bool
constraint scale total = total == work scale

unknown :: Allocator Int
unknown = between 0 1000000
