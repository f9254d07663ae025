import Prelude hiding (Bool (..))

data Bool = False | True

isZero :: Int -> Bool
isZero n = n == 0
