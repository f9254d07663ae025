-- `fix`, and a local function that is used at two types.
module OpenRecursion where

import Data.Function (fix, (&))
import Pleach

constraint :: (Int, Bool) -> Bool
constraint (n, flag) =
  let twice f = f . f
      triangle = fix (\again k -> if k <= 0 then 0 else k + again (k - 1))
   in (n & triangle & twice (* 2) & (> 20)) == twice not flag

unknown :: Allocator (Int, Bool)
unknown = (,) <$> between (-1) 5 <*> complete
