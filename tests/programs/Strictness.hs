-- `seq`, strict fields and bang patterns inspect; newtypes do not.
{-# LANGUAGE BangPatterns #-}
module Strictness where

import Pleach

data Strict = Strict !Int
data Lazy = Lazy Int
newtype Wrapper = Wrapper Int

constraint :: (Int, Int) -> Bool
constraint (way, n) = case way of
    0 -> risky `seq` True
    1 -> case Strict risky of Strict _ -> True
    2 -> case Lazy risky of Lazy _ -> True
    3 -> let !_ = risky in True
    4 -> case (if n == 0 then undefined else Wrapper 1) of Wrapper _ -> True
    _ -> const True $! risky
  where
    risky = 1 `div` n

unknown :: Allocator (Int, Int)
unknown = (,) <$> between 0 5 <*> between 0 1
