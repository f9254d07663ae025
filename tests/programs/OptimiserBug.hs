-- Expressions on which a faulty simplifier changes the value.
module OptimiserBug where

import Pleach

data Expr = Num Int | Sub Expr Expr | Div Expr Expr deriving (Eq, Show)

eval :: Expr -> Int
eval (Num n) = n
eval (Sub a b) = eval a - eval b
eval (Div a b) = eval a `div` eval b

simplify :: Expr -> Expr
simplify (Sub (Num 0) e) = simplify e
simplify (Sub a b) = Sub (simplify a) (simplify b)
simplify (Div a b) | a == b = Num 1
simplify e = e

constraint :: Expr -> Bool
constraint e = eval (simplify e) /= eval e

unknown :: Allocator Expr
unknown = grow (grow number)
  where
    number = Num <$> oneOf [0, 2]
    grow sub = number <|> oneOf [Sub, Div] <*> sub <*> sub
