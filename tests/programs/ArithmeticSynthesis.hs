-- param: [(0, 1), (1, 2), (2, 5)]
-- Synthesises an expression from examples.
module ArithmeticSynthesis where

import Pleach

data Expr = X | One | Expr :+ Expr | Expr :* Expr deriving (Show)
infixl 6 :+
infixl 7 :*

eval :: Int -> Expr -> Int
eval x X = x
eval _ One = 1
eval x (a :+ b) = eval x a + eval x b
eval x (a :* b) = eval x a * eval x b

constraint :: [(Int, Int)] -> Expr -> Bool
constraint examples e = and [eval x e == y | (x, y) <- examples]

unknown :: [(Int, Int)] -> Allocator Expr
unknown _ = go (2 :: Int)
  where
    go 0 = oneOf [X, One]
    go d = go 0 <|> oneOf [(:+), (:*)] <*> go (d - 1) <*> go (d - 1)
