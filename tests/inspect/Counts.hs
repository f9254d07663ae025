-- Sets whose sizes are known.
module Counts where

import Pleach

data Tree = Leaf | Node Tree Tree

anything :: [Bool] -> Bool
anything _ = True

anyTree :: Tree -> Bool
anyTree _ = True

noNeighbours :: [Bool] -> Bool
noNeighbours (True : True : _) = False
noNeighbours (_ : rest) = noNeighbours rest
noNeighbours [] = True

short :: [Bool] -> Bool
short xs = length xs <= 3

inRange :: Integer -> Bool
inRange x = x > -500 && x < 1000

-- Undefined at 0.
divides :: Int -> Bool
divides x = 12 `mod` x == 0

factorial :: Int -> Int
factorial n = if n == 0 then 1 else n * factorial (n - 1)

smallFactorial :: Int -> Bool
smallFactorial n = factorial n < 100

overflows :: Int -> Bool
overflows x = x * 4611686018427387904 >= 0

-- The middle bits of a product have no small decision diagram.
scattered :: (Int, Int) -> Bool
scattered (a, b) = a * b `mod` 1000003 < 500000

wide :: Allocator (Int, Int)
wide = (,) <$> between 1 50000 <*> between 1 50000

stopsAtOnce :: (Int, Int) -> Bool
stopsAtOnce (a, b) = a < 0 && and [a /= k * b | k <- [1 .. 200]]
