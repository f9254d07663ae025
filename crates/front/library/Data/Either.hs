-- | Values of one of two types.
module Data.Either
  ( Either (Left, Right), either, lefts, rights, partitionEithers
  , isLeft, isRight, fromLeft, fromRight
  ) where

import Prelude

lefts :: [Either a b] -> [a]
lefts values = [x | Left x <- values]

rights :: [Either a b] -> [b]
rights values = [y | Right y <- values]

partitionEithers :: [Either a b] -> ([a], [b])
partitionEithers values = (lefts values, rights values)

isLeft :: Either a b -> Bool
isLeft = either (const True) (const False)

isRight :: Either a b -> Bool
isRight = not . isLeft

fromLeft :: a -> Either a b -> a
fromLeft fallback = either id (const fallback)

fromRight :: b -> Either a b -> b
fromRight fallback = either (const fallback) id
