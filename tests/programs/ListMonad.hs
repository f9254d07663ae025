-- A knight's reach, with the list monad on unknown squares.
module ListMonad where

import Control.Monad
import Pleach

jumps :: (Int, Int) -> [(Int, Int)]
jumps (x, y) = do
  (a, b) <- [(1, 2), (2, 1)]
  [dx, dy] <- sequence [[a, -a], [b, -b]]
  let target@(x', y') = (x + dx, y + dy)
  guard (x' `elem` [1 .. 4] && y' >= 1 && y' <= 4)
  return target

constraint :: (Int, Int) -> Bool
constraint = elem (1, 1) . (jumps >=> jumps)

unknown :: Allocator (Int, Int)
unknown = liftM2 (,) (between 1 4) (between 1 4)
