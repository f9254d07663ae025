-- Towers of Hanoi, where an illegal move is an `error`.
module Hanoi where

import Pleach

type Pegs = [[Int]]

move :: Pegs -> (Int, Int) -> Pegs
move pegs (from, to)
  | any (< disc) (pegs !! to) = error "a disc on a smaller one"
  | otherwise = [change i peg | (i, peg) <- zip [0 ..] pegs]
  where
    disc = head (pegs !! from)
    change i peg
      | i == from = tail peg
      | i == to = disc : peg
      | otherwise = peg

constraint :: [(Int, Int)] -> Bool
constraint moves = foldl move [[1, 2], [], []] moves == [[], [], [1, 2]]

unknown :: Allocator [(Int, Int)]
unknown = listUpTo 4 (oneOf [(a, b) | a <- [0 .. 2], b <- [0 .. 2], a /= b])
