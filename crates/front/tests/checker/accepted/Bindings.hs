{-# LANGUAGE BangPatterns #-}
-- Inference across binding groups, in any order.
module Bindings where

usesBoth = (identity 'a', identity True, isEven (4 :: Int), isOdd (3 :: Integer))
identity x = x
isEven n = n == 0 || isOdd (n - 1)
isOdd n = n /= 0 && isEven (n - 1)

limit = 8
belowLimit :: Int -> Bool
belowLimit = (< limit)

(low, high) = (1, "top")
first : others = map (+ low) [1, 2, 3]
(same, constant) = (id, const)
polymorphicParts = (same 'a', same True, constant 'a' ())

typed :: Int
(typed, _) = (3, ())

data Nested a = Flat a | Deeper (Nested (a, a))
size :: Nested a -> Int
size (Flat _) = 1
size (Deeper inner) = 2 * size inner

throughSignature :: Eq a => a -> Bool
throughSignature x = x == x || helper True || helper 'c'
helper y = y <= y || throughSignature y

locals xs = let pair y = (y, xs); (a, _) = pair 'a'; (b, _) = pair True in (a, b)
lateLocal x = early where
  early = (late x, late 'c')
  late y = (y, x)
strict n = let !m = n + 1; !(p, q) = (m, m) in p + q
lazy ~(a, ~(Just b)) = a + b
knot = let (evens, odds) = (0 : map (+ 1) odds, map (+ 1) evens) in take 3 evens
shadow x = let x' = x in let x = x' in \x -> (x, x')
localOperator = 1 +++ 2 +++ [] where
  infixr 5 +++
  a +++ b = a : b
defaulted = show (2 ^ 10) ++ show (length [1, 2, 3]) ++ show (fromIntegral (length ""))
annotated = (id :: a -> a) ((fromIntegral :: (Integral a, Num b) => a -> b) (3 :: Int)) :: Integer
