-- Entries and expressions that would take for ever, or all the memory there is.
module Endless where

import Pleach

data Tree = Leaf | Node Tree Tree deriving (Eq, Show)

same :: Int -> Bool
same x = same x

climb :: Integer -> Integer
climb n = 1 + climb (n + 1)

hoard :: [Int] -> Bool
hoard xs = hoard (1 : xs)

full :: Int -> Tree
full 0 = Leaf
full depth = Node (full (depth - 1)) (full (depth - 1))

trees :: Int -> Allocator Tree
trees 0 = pure Leaf
trees depth = pure Leaf <|> Node <$> trees (depth - 1) <*> trees (depth - 1)

branches :: Tree -> Bool
branches tree = tree /= Leaf

anything :: Integer -> Bool
anything _ = True

-- | One solution comes at once. That there is no other is the pigeonhole principle.
crowded :: (Bool, [Int]) -> Bool
crowded (isEasy, holes)
  | isEasy = all (== 1) holes
  | otherwise = and [a /= b | (i, a) <- numbered, (j, b) <- numbered, i < j]
  where
    numbered = zip [0 :: Int ..] holes

pigeons :: Allocator (Bool, [Int])
pigeons = (,) <$> complete <*> listOf 31 (between 1 30)
