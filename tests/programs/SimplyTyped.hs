-- param: Base :-> Base
-- Finds the inhabitants of a type in the simply typed lambda calculus.
module SimplyTyped where

import Control.Monad (guard)
import Pleach

infixr 5 :->
data Type = Base | Type :-> Type deriving (Eq, Show)
data Term = Var Int | Lam Type Term | App Term Term deriving (Show)

infer :: [Type] -> Term -> Maybe Type
infer env (Var i) = lookup i (zip [0 ..] env)
infer env (Lam t body) = (t :->) <$> infer (t : env) body
infer env (App f x) = do
  from :-> to <- infer env f
  actual <- infer env x
  guard (from == actual)
  return to

constraint :: Type -> Term -> Bool
constraint t term = infer [] term == Just t

unknown :: Type -> Allocator Term
unknown _ = term (3 :: Int)
  where
    term 0 = Var <$> between 0 1
    term d = term 0 <|> Lam <$> oneOf [Base, Base :-> Base] <*> term (d - 1) <|> App <$> term (d - 1) <*> term (d - 1)
