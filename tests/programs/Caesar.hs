-- param: "Cb!"
-- The shifts and texts that give a cipher text.
module Caesar where

import Data.Char
import Pleach

rotate :: Int -> Char -> Char
rotate n c
  | isUpper c = toUpper (rotate n (toLower c))
  | isLower c = chr (ord 'a' + (ord c - ord 'a' + n) `mod` 26)
  | otherwise = c

constraint :: String -> (Int, String) -> Bool
constraint cipher (n, plain) = map (rotate n) plain == cipher

unknown :: String -> Allocator (Int, String)
unknown _ = (,) <$> between (-1) 3 <*> listOf 3 (oneOf "ABZaz!")
