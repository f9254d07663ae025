{-# LANGUAGE LambdaCase, MultiWayIf, TupleSections #-}
module Sugar where

import Control.Monad
import Data.Function (on, (&))
import qualified Data.List as L
import Data.Maybe hiding (fromJust)

sections = map ($ 3) [(+ 1), (2 *), subtract 1, (`div` 2), (10 `mod`), negate, (\x -> -x)]
pairs = map (,True) "ab" ++ zipWith (,) "cd" [False ..] ++ map ('e',) [minBound ..]
sign n = if | n < 0 -> -1 | n == 0, even n -> 0 | otherwise -> 1
describe = \case { Just (-1) -> "minus one"; Just n | Just m <- lookup n [(1, "one")], let k = m -> k; _ -> "" }
triples n = [(a, b, c) | c <- [1 .. n], b <- [1, 3 .. c], let a = c - b, Just _ <- [Just a], a > 0]
monadic xs = do
  (x, Just y) <- xs
  let z = x + y
      twice f = f . f
  guard (z > 0)
  when (z > 5) []
  [twice (+ 1) z, length (twice reverse "ab")]
onlyLet = do { let { x = 1 }; x + 1 }
reader = do { a <- (+ 1); b <- (* 2); return (a + b :: Int) }
greeting "hello" = 'h'
greeting all@(c : _ : []) = head all `max` c
greeting [a, _, _] = a
greeting otherwise = ' '
chain xs = xs & L.sortBy (compare `on` snd) & L.map fst & mapMaybe listToMaybe
dollars = length $ filter even $ map (+ 1) $ [1, 2] L.\\ [2]
fromJust (Just x) = x
type Pair a = (a, a)
type Optional = Maybe
swapped :: Optional (Pair a) -> [] ((,) a a)
swapped = maybe [] (\(a, b) -> [(b, a)])
