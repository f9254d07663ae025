-- Labels a tree's leaves in a home-made state monad.
module StateMonad where

import Control.Monad
import Pleach

newtype State s a = State {runState :: s -> (a, s)}

instance Functor (State s) where fmap = liftM
instance Applicative (State s) where
  pure x = State (\s -> (x, s))
  (<*>) = ap
instance Monad (State s) where
  m >>= f = State $ \s -> let (x, s') = runState m s in runState (f x) s'

data Tree = Leaf | Fork Tree Tree deriving (Show)

depths :: Int -> Tree -> State Int [(Int, Int)]
depths d Leaf = State (\n -> ([(n, d)], n + 1))
depths d (Fork l r) = do
  left <- depths (d + 1) l
  right <- depths (d + 1) r
  return (left ++ right)

constraint :: Tree -> Bool
constraint t = lookup 2 (fst (runState (depths 0 t) 0)) == Just 2

unknown :: Allocator Tree
unknown = grow (grow (grow (pure Leaf))) where grow sub = pure Leaf <|> liftM2 Fork sub sub
