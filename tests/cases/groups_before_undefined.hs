-- run: eval 'map (head . head) [group "a" ++ undefined, group ("b" ++ undefined), words ("c" ++ undefined), lines ("d" ++ undefined)]'
-- out: "abcd"
-- run: eval 'take 2 (groupBy (<) (cycle [1, 2]))'
-- out: [[1,2],[1,2]]
-- run: solve --depth 1 --all
-- out: 1
import Data.List
import Pleach

-- A group starts before anything that follows is inspected, and `scanl'` evaluates each element.
constraint :: Nat -> Bool
constraint n = length (scanl' div 1 [n]) == 2
