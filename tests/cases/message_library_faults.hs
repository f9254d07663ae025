-- run: eval 'leader []'
-- exit: 2
-- run: eval 'total [maxBound, 1]'
-- exit: 3
-- run: solve
-- exit: 1
import Data.Maybe (fromJust)

leader :: [Int] -> Int
leader scores = head scores

total :: [Int] -> Int
total scores = sum scores

constraint :: Bool -> Bool
constraint b = fromJust (lookup 3 [(1, b), (2, not b)])
