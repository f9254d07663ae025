-- run: solve --entry factorial -u 'between 0 1000' --all
-- out: 6
-- run: solve --entry euclid -u '(,) <$> between 900 1000 <*> between 600 700' --all
-- out: (933,622)
-- run: solve --entry collatz -u 'between 1 30' --all
-- out: 27
-- run: solve --entry counter -u 'between 0 1000' --all
-- out: 700
-- run: solve --entry range -u 'between 0 100' --all
-- out: 20
-- run: solve --entry copies -u 'between 0 40' --all
-- out: 17
-- run: solve --entry unreachable --all
-- out: True
fact :: Integer -> Integer
fact 0 = 1
fact n = n * fact (n - 1)
factorial n = n < 10 && fact n == 720
euclid :: (Int, Int) -> Bool
euclid (a, b) = go a b == 311 where go x y = if y == 0 then x else go y (x `mod` y)
steps :: Int -> Int
steps 1 = 0
steps n | even n = 1 + steps (n `div` 2)
        | otherwise = 1 + steps (3 * n + 1)
collatz n = steps n == 111
counter :: Int -> Bool
counter n = go 0 == 1400 where go i = if i == n then 0 else 2 + go (i + 1)
range :: Int -> Bool
range n = sum [1 .. n] == 210
copies n = length (replicate n 'x') == 17
unreachable :: Bool -> Bool
unreachable b = if b then (if b then True else spin 0) else False where spin n = spin (n + 1)
