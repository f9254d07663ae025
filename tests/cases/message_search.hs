-- run: solve --entry overflows -u 'between 2 3'
-- exit: 3
-- run: solve --entry diverges -u 'between (-1) 0'
-- exit: 3
-- run: solve --entry known
-- exit: 2
-- run: solve --entry table
-- exit: 2
-- run: solve --entry higher
-- exit: 2
-- run: solve --entry big -u 'listOf 300 (between 1 1000)' --max-gates 1000
-- exit: 3
import CO4.Prelude
import Data.List (nub)
import qualified Data.Map as Map
import Pleach
overflows :: Int -> Bool
overflows n = n * maxBound > 0
diverges :: Int -> Bool
diverges n = down n == 1 where down k = if k == 0 then 0 else down (k - 1)
known :: Bool -> Bool
known b = assertKnown b
table :: Map.Map Int Bool -> Bool
table = Map.null
higher :: (Bool -> Bool) -> Bool
higher f = f True
big :: [Int] -> Bool
big xs = nub xs == xs
