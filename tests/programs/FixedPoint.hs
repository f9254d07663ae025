-- A data type as the fixed point of a functor, folded generically.
{-# LANGUAGE DeriveFunctor #-}
module FixedPoint where

import Pleach

newtype Fix f = Fix (f (Fix f))
data Step r = Stop | Twice r | Once r deriving (Functor)

cata :: Functor f => (f a -> a) -> Fix f -> a
cata algebra (Fix layer) = algebra (fmap (cata algebra) layer)

constraint :: [Bool] -> Bool
constraint bits = cata value (foldr (\b -> Fix . if b then Twice else Once) (Fix Stop) bits) == (6 :: Int)
  where
    value Stop = 1
    value (Twice n) = 2 * n
    value (Once n) = n + 1

unknown :: Allocator [Bool]
unknown = listUpTo 5 complete
