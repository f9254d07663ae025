-- A queue of two lists that has lost its invariant.
module BankersQueue where

import Pleach

data Queue a = Queue [a] [a]
data Op = Put Int | Take deriving (Show)

apply :: Queue Int -> Op -> Queue Int
apply (Queue front back) (Put x) = Queue front (x : back)
apply (Queue [] back) Take = Queue (drop 1 back) []
apply (Queue (_ : front) back) Take = Queue front back

model :: [Int] -> Op -> [Int]
model xs (Put x) = xs ++ [x]
model xs Take = drop 1 xs

constraint :: [Op] -> Bool
constraint ops = front ++ reverse back /= foldl model [] ops
  where
    Queue front back = foldl apply (Queue [] []) ops

unknown :: Allocator [Op]
unknown = listUpTo 4 (Put <$> between 0 1 <|> pure Take)
