-- param: "abc"
-- Words at distance one from another, by the plain recurrence.
module EditDistance where

import Pleach

distance :: Eq a => [a] -> [a] -> Int
distance [] ys = length ys
distance xs [] = length xs
distance xs@(x : xt) ys@(y : yt) =
  minimum [distance xt ys + 1, distance xs yt + 1, distance xt yt + if x == y then 0 else 1]

constraint :: String -> String -> Bool
constraint word other = distance word other == 1

unknown :: String -> Allocator String
unknown word = listUpTo (length word + 1) (oneOf word)
