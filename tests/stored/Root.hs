constraint :: Int -> Int -> Bool
constraint n x = x * x == n
