-- An interpreter whose values hold functions.
module ClosureInterpreter where

import Pleach

data Expr = Lit Int | Arg | Succ Expr | Fun Expr | Call Expr Expr deriving (Show)
data Value = Number Int | Closure (Int -> Maybe Value)

run :: Int -> Expr -> Maybe Value
run _ (Lit n) = Just (Number n)
run arg Arg = Just (Number arg)
run arg (Succ e) | Just (Number n) <- run arg e = Just (Number (n + 1))
run _ (Fun body) = Just (Closure (\x -> run x body))
run arg (Call f x) | Just (Closure g) <- run arg f, Just (Number n) <- run arg x = g n
run _ _ = Nothing

constraint :: Expr -> Bool
constraint e = case run 0 e of
  Just (Number 2) -> True
  _ -> False

unknown :: Allocator Expr
unknown = Call <$> grow (grow leaf) <*> grow leaf
  where
    leaf = oneOf [Lit 1, Arg]
    grow inner = leaf <|> Succ <$> inner <|> Fun <$> inner
