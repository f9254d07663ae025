-- Moves that walk a list zipper to a given place.
module Zipper where

import Pleach

data Move = GoLeft | GoRight | Double deriving (Show, Enum, Bounded)
data Zipper a = Zipper [a] a [a] deriving (Eq)

move :: Zipper Int -> Move -> Zipper Int
move (Zipper (l : ls) x rs) GoLeft = Zipper ls l (x : rs)
move (Zipper ls x (r : rs)) GoRight = Zipper (x : ls) r rs
move (Zipper ls x rs) Double = Zipper ls (2 * x) rs

constraint :: [Move] -> Bool
constraint moves = foldl move (Zipper [] 1 [2, 3]) moves == Zipper [2] 4 [3]

unknown :: Allocator [Move]
unknown = listUpTo 5 complete
