-- | No property here may be proved.
module Fails where

import Pleach

spin :: Int -> Int
spin n = 1 + spin n

countDown :: Int -> Int
countDown 0 = 0
countDown n = countDown (n - 1)

prop_reverse :: [Bool] -> Bool
prop_reverse xs = reverse xs == xs

prop_short :: [()] -> Bool
prop_short xs = length xs < 12

prop_head :: [Int] -> Bool
prop_head xs = head xs == head xs

prop_division :: Int -> Bool
prop_division n = 7 `div` n == 7 `div` n

prop_rounding :: Int -> Bool
prop_rounding n = n `div` 2 == n `quot` 2

prop_predecessor :: Nat -> Bool
prop_predecessor n = n - 1 < n

prop_needle :: Integer -> Maybe Integer -> Property
prop_needle n found = n > 0 ==> found /= Just (-123456789)

prop_constant :: Bool
prop_constant = 1 + 1 == (3 :: Int)

prop_twins :: Int -> Int -> Bool
prop_twins m n = m /= n

prop_total :: (Int, Int, Int) -> Bool
prop_total (a, b, c) = a + b + c /= 123456789

endless, endlessBelowZero :: Int -> Bool
endless n = spin n == spin n
endlessBelowZero n = countDown n == 0
