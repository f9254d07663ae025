-- run: eval 'count 1000000'
-- out: 1000000
-- run: eval 'sum [1 .. 500000] + loop 0 20000000'
-- out: 125020250000
-- run: solve
-- out: True
count :: Int -> Int
count 0 = 0
count n = 1 + count (n - 1)
loop total 0 = total
loop total n = loop (total + 1) (n - 1)
constraint :: Bool -> Bool
constraint b = b && count 200000 == 200000
