-- Arithmetic on unknowns beyond 64 bits.
module BigNumbers where

import Pleach

constraint :: (Integer, Integer) -> Bool
constraint (a, b) = (a * 2 ^ 70 + b) `mod` 7 == 3

unknown :: Allocator (Integer, Integer)
unknown = (,) <$> between (-3) 3 <*> between (10 ^ 20) (10 ^ 20 + 5)
