isEven n = n == 0 || isOdd (n - 1)
isOdd n = n /= 0 && isEven (n - 1)

(low, Just high) = (-1, Just 'z')

locals :: Int -> (Int, Bool)
locals n = (twice (+ square) n, twice not $ True)
  where
    square = n * n
    twice f = f . f
    loop :: Int -> Int
    loop k = again k
    again k = loop k

lazy ~(a, b) = let !c = a in b
