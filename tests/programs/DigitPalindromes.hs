-- Digits by `unfoldr` and `divMod`, and by `show`.
module DigitPalindromes where

import Data.List (unfoldr)
import Data.Tuple (swap)
import Pleach

bits :: Int -> [Int]
bits = unfoldr (\n -> if n == 0 then Nothing else Just (swap (n `divMod` 2)))

constraint :: Int -> Bool
constraint n = palindrome (bits n) && palindrome (show n)
  where
    palindrome xs = xs == reverse xs

unknown :: Allocator Int
unknown = between 0 120
