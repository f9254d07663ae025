-- A condition is the library's `Bool` here, as it always is for GHC.
module OwnBool where

import Prelude hiding (Bool (..))

data Bool = False | True

truth condition = if condition then True else False

isZero :: Int -> Bool
isZero n = truth (n == 0)
