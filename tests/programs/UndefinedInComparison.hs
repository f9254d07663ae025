-- Comparison stops at the first difference, before an undefined part.
module UndefinedInComparison where

import Pleach

constraint :: (Int, Int) -> Bool
constraint (a, b) = [a, 4 `div` b] < [1, 3] || (a, 2 `mod` b) /= (1, 0)

unknown :: Allocator (Int, Int)
unknown = (,) <$> between 0 2 <*> between 0 3
