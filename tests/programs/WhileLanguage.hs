-- Inputs on which an imperative program with a loop ends in a given state.
module WhileLanguage where

import qualified Data.Map.Strict as M
import Pleach

data Expr = Const Int | Var String | Expr `Minus` Expr
data Stmt = String := Expr | While Expr [Stmt]

value :: M.Map String Int -> Expr -> Int
value _ (Const n) = n
value env (Var x) = M.findWithDefault 0 x env
value env (a `Minus` b) = value env a - value env b

exec :: M.Map String Int -> Stmt -> M.Map String Int
exec env (x := e) = M.insert x (value env e) env
exec env loop@(While e body) = if value env e > 0 then exec (foldl exec env body) loop else env

constraint :: (Int, Int) -> Bool
constraint (a, b) = M.lookup "q" (exec (M.fromList [("a", a), ("b", b)]) divide) == Just (-3)
  where
    divide = While (Var "a") ["a" := (Var "a" `Minus` Var "b"), "q" := (Var "q" `Minus` Const 1)]

unknown :: Allocator (Int, Int)
unknown = (,) <$> between 0 9 <*> between 1 3
