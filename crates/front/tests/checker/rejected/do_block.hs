count :: Int
count = do
  x <- [1, 2]
  return x

firstOf :: Either String [Int] -> Either String Int
firstOf input = do
  (x : _) <- input
  return x
