mean :: [Int] -> Double
mean xs = fromIntegral (sum xs) / 2.5

root n = floor (sqrt n)
