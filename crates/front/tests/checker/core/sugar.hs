data Point = Point { x :: Int, y :: Int } | Origin

moved :: Point -> Point
moved p = p { x = 1 }

heads :: [[a]] -> [a]
heads xss = [first | first : _ <- xss, True]

both :: Maybe [a] -> Maybe () -> Maybe a
both list check = do
  [only] <- list
  check
  pure only

sign :: Int -> Char
sign 0 = '0'
sign n | n < 0 = '-' | otherwise = '+'

minusOne :: Num a => (Int, a)
minusOne = (-1, -1)
