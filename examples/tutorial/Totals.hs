-- Recover a list from its running totals, with no bound on its length or its numbers.
--
--   pleach solve examples/tutorial/Totals.hs --param '[3, 1, 40]'
module Totals where

constraint :: [Int] -> [Int] -> Bool
constraint totals steps = scanl1 (+) steps == totals
