-- run: solve --unknown 'between 0 300' --all --max-gates 100000
-- out: 25
table :: [Integer]
table = scanl (*) 1 [1 .. 300]
constraint :: Int -> Bool
constraint n = table !! n == 15511210043330985984000000
