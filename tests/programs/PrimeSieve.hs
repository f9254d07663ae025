-- Twin primes, from an infinite list.
module PrimeSieve where

import Pleach

primes :: [Int]
primes = sieve [2 ..]
  where
    sieve (p : rest) = p : sieve [n | n <- rest, n `mod` p /= 0]

constraint :: Int -> Bool
constraint n = all (`elem` takeWhile (< 50) primes) [n, n + 2]

unknown :: Allocator Int
unknown = between 0 45
