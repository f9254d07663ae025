-- An allocator that filters, fails, and sizes a list by an unknown.
module GuardedAllocator where

import Control.Monad (guard)
import Pleach

constraint :: (Int, [Int]) -> Bool
constraint (n, xs) = sum xs == n

unknown :: Allocator (Int, [Int])
unknown = do
  Just n <- oneOf [Nothing, Just 1, Just 2, Just 3] <|> oneOf [] <|> Just <$> between 4 3
  xs <- listOf n (between 0 n)
  guard (and (zipWith (>=) xs (tail xs)))
  pure (n, xs)
