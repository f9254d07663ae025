-- param: 6
-- A stack machine whose failures are `Nothing`, run with `foldM`.
module StackMachine where

import Control.Monad (foldM)
import Pleach

data Op = Push Int | Add | Mul | Dup | Swap deriving (Show)

step :: [Int] -> Op -> Maybe [Int]
step stack (Push n) = Just (n : stack)
step (a : b : rest) Add = Just (a + b : rest)
step (a : b : rest) Mul = Just (a * b : rest)
step (a : rest) Dup = Just (a : a : rest)
step (a : b : rest) Swap = Just (b : a : rest)
step _ _ = Nothing

constraint :: Int -> [Op] -> Bool
constraint goal ops = foldM step [] ops == Just [goal]

unknown :: Int -> Allocator [Op]
unknown _ = listUpTo 4 (Push <$> between 2 3 <|> oneOf [Add, Mul, Dup, Swap])
