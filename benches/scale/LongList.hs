-- A long list as the parameter, and inside the solution.
module LongList where

import Pleach

constraint :: [Int] -> (Bool, [Int]) -> Bool
constraint numbers (isEven, doubled) = isEven == even (length numbers) && sum doubled == 2 * sum numbers

unknown :: [Int] -> Allocator (Bool, [Int])
unknown numbers = (,) <$> complete <*> pure (map (* 2) numbers)
