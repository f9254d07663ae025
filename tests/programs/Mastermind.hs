-- param: [("rgb", (1, 1)), ("ggy", (0, 1))]
-- The codes that agree with some scored guesses.
module Mastermind where

import Data.List ((\\))
import Pleach

score :: String -> String -> (Int, Int)
score code guess = (exact, length code - length (code \\ guess) - exact)
  where
    exact = length (filter id (zipWith (==) code guess))

constraint :: [(String, (Int, Int))] -> String -> Bool
constraint history code = all (\(guess, marks) -> score code guess == marks) history

unknown :: [(String, (Int, Int))] -> Allocator String
unknown _ = listOf 3 (oneOf "rgby")
