-- param: 14
-- Reads numerals with string patterns and a lookup table.
module RomanNumerals where

import Data.Maybe (mapMaybe)
import Pleach

value :: String -> Int
value = go . mapMaybe (`lookup` zip "IVX" [1, 5, 10])
  where
    go (a : b : rest) | a < b = b - a + go rest
    go (a : rest) = a + go rest
    go [] = 0

constraint :: Int -> String -> Bool
constraint _ "IXV" = False
constraint n numeral = value numeral == n

unknown :: Int -> Allocator String
unknown _ = listUpTo 4 (oneOf "IVX?")
