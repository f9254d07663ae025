-- run: solve --entry longest --all
-- out: 27
-- run: solve --entry iterated --all
-- out: 18
-- out: 19
-- out: 112
-- out: 116
-- out: 117
-- out: 120
-- out: 122
-- run: count --entry iterated
-- out: 7
-- run: solve --entry perfect -u 'between 30 600' --all
-- out: 496
-- run: solve --entry endless -u 'between (-5) 30' -n 1
-- out: 27
-- run: solve --entry endless -u 'between (-5) 26' --max-unfolding 8
-- err: `steps` does not end
-- exit: 3
-- run: solve --entry mixed -u '(,) <$> complete <*> (pure Nothing <|> Just <$> between 1 30)' --all
-- out: (True,Just 27)
step :: Int -> Int
step n = if even n then n `div` 2 else 3 * n + 1
steps :: Int -> Int
steps 1 = 0
steps n = 1 + steps (step n)
longest n = n > 0 && n < 100 && steps n == 111
iterated n = n > 0 && n < 200 && length (takeWhile (/= 1) (iterate step n)) == 20
perfect :: Int -> Bool
perfect n = sum [d | d <- [1 .. n - 1], n `mod` d == 0] == n
endless n = steps n == 111
mixed (flag, Just n) = flag && length (takeWhile (/= 1) (iterate step n)) == 111
