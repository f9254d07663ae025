data Point = Point { x :: Int, y :: Int }

class Sized a where
  size :: a -> Int

instance Sized Point

partial :: Maybe Int -> Point
partial (Just n) = Point { x = n }
