-- Find two words of given lengths, of which the first is scattered through the second.
--
--   pleach solve examples/Subword.hs --param '(10, 20)' --stats
--
-- On unknown letters both branches of the `if` are taken, which looks exponential. But every call
-- is on two suffixes, and Pleach remembers calls, so the formula grows as the product of the lengths.
module Subword where

import Pleach

data Letter = A | B | C deriving (Eq, Show, Enum, Bounded)

subword :: Eq a => [a] -> [a] -> Bool
subword [] _ = True
subword _ [] = False
subword (x : xs) (y : ys) = if x == y then subword xs ys else subword (x : xs) ys

constraint :: (Int, Int) -> ([Letter], [Letter]) -> Bool
constraint _ (short, long) = subword short long

unknown :: (Int, Int) -> Allocator ([Letter], [Letter])
unknown (short, long) = (,) <$> listOf short complete <*> listOf long complete
