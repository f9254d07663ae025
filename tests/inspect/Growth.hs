-- Constraints whose formulas grow at known rates in the length of a list.
module Growth where

import Data.List (tails)
import Pleach

unknown :: Int -> Allocator [Bool]
unknown n = listOf n complete

constant, linear, quadratic, cubic, exponential, fibonacci, endless :: Int -> [Bool] -> Bool
constant _ xs = or (take 2 xs) && not (and (take 2 xs))
linear _ xs = and (zipWith (||) xs (tail xs))
quadratic _ xs = and [not (a && b) | a : later <- tails xs, b <- later]
cubic _ xs = noTriple xs && or xs
exponential n xs = hashes n 1 xs
fibonacci n xs = sparse n 1 xs
endless _ xs = hashesOfBoth 1 xs

noTriple :: [Bool] -> Bool
noTriple xs = and [not (a && b && c) | a : rest <- tails xs, b : later <- tails rest, c <- later]

-- Each path has its own known state, so no call is met twice.
hashes, sparse :: Int -> Integer -> [Bool] -> Bool
hashes _ state [] = scrambled state
hashes n state (x : xs) = if x then hashes n (2 * state) xs else hashes n (2 * state + 1) xs
sparse n state (x : y : xs) = if x then sparse n (4 * state) xs else sparse n (2 * state + 1) (y : xs)
sparse _ state _ = scrambled state

-- Two calls on one path cannot be merged, however many the paths get.
hashesOfBoth :: Integer -> [Bool] -> Bool
hashesOfBoth state [] = scrambled state
hashesOfBoth state (x : xs) = x && hashesOfBoth (2 * state) xs || not x && hashesOfBoth (2 * state + 1) xs

scrambled :: Integer -> Bool
scrambled state = even (state ^ 7 `mod` 1000003)
