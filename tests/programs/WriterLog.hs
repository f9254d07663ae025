-- Pairs as a writer monad, and functions as a reader.
module WriterLog where

import Control.Monad (foldM)
import Pleach

clamp :: Int -> Int -> (String, Int)
clamp total x
  | total + x > 3 = ("H", 3)
  | total + x < 0 = ("L", 0)
  | otherwise = pure (total + x)

constraint :: [Int] -> Bool
constraint = do
  (notes, final) <- foldM clamp 0
  count <- length
  return (notes == "LH" && final == count)

unknown :: Allocator [Int]
unknown = listUpTo 3 (oneOf [-2, 1, 4])
