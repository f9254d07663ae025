-- Where rounding down and rounding to zero part ways. A zero divisor rules a pair out.
module SignedDivision where

import Pleach

constraint :: (Int, Int) -> Bool
constraint (a, b) = a `div` b /= a `quot` b && a `mod` b + a `rem` b >= -1

unknown :: Allocator (Int, Int)
unknown = (,) <$> between (-5) 5 <*> between (-3) 3
