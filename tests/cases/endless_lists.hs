-- run: eval 'take 3 (filter even (map (* 3) [1 ..]))'
-- out: [6,12,18]
-- run: eval 'take 5 (cycle [1, 2]) ++ takeWhile (< 9) (iterate (* 2) 1) ++ zipWith (+) (repeat 1) [1]'
-- out: [1,2,1,2,1,1,2,4,8,2]
-- run: eval '(take 8 fibs, take 5 primes, table !! 80)'
-- out: ([0,1,1,2,3,5,8,13],[2,3,5,7,11],23416728348467685)
-- run: solve --all
-- out: 4
fibs = 0 : 1 : zipWith (+) fibs (tail fibs)
primes = sieve [2 ..] where sieve (p : rest) = p : sieve [n | n <- rest, n `mod` p /= 0]
table = map entry [0 .. 80]
entry n = if n < 2 then toInteger n else table !! (n - 1) + table !! (n - 2)
constraint :: Int -> Bool
constraint n = sum (takeWhile (<= n) [1 ..]) == 10
unknown = between 0 50
