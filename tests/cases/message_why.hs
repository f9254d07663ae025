-- run: solve --why --entry apart
-- exit: 1
-- run: solve --why --entry apart --depth 2000
-- exit: 1
-- run: solve --why --entry triangle -p '[(0, 1), (1, 2), (2, 3), (0, 2)]' -u 'listOf 4 complete'
-- exit: 1
-- run: solve --why --entry total -u 'listOf 3 (between 0 9)'
-- exit: 1
-- run: solve --why --entry long --depth 2
-- exit: 1
-- run: solve --why --entry total -u 'oneOf []'
-- exit: 1
-- run: solve --why --entry partial
-- exit: 1
-- run: solve --why --entry guarded
-- exit: 1
-- run: solve --why --entry negated
-- exit: 1
-- run: solve --why --entry countdown -p 2 -u 'listOf 3 complete'
-- exit: 1
-- run: solve --why --entry spelled -p '"ab"' -u 'listOf 2 (between 0 1)'
-- exit: 1
-- run: solve --why --entry total -u 'pure [100]'
-- out: [100]
import Pleach

apart :: Int -> Bool
apart x = x > 1000 && even x && x < 2

triangle :: [(Int, Int)] -> [Bool] -> Bool
triangle edges colours = all differ edges
  where
    differ (i, j) = colours !! i /= colours !! j

total :: [Int] -> Bool
total xs = all (>= 0) xs && sum xs == 100

long :: [Bool] -> Bool
long xs = length xs > 2

partial :: Maybe Bool -> Bool
partial setting = isOn setting && setting == Nothing
  where
    isOn (Just on) = on && True

guarded :: (Bool, Bool) -> Bool
guarded (a, b)
  | a = False
  | otherwise = b && a == b

negated :: (Bool, Bool) -> Bool
negated (a, b) = not (a || b) && foldr (&&) True [a /= b]

-- Without the first conjunct, the recursion would not end.
countdown :: Int -> [Bool] -> Bool
countdown k xs = k > 0 && xs !! k && countdown (k - 1) xs

spelled :: String -> [Int] -> Bool
spelled word xs = and $ do
  (letter, x) <- zip word xs
  return (letter == 'a' || x /= x)
