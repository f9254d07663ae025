-- run: solve --all --max-gates 100000
-- out: [3,2,1,0]
import Pleach
merge :: [Int] -> [Int] -> [Int]
merge (x : xs) (y : ys) = if x <= y then x : merge xs (y : ys) else y : merge (x : xs) ys
merge xs ys = xs ++ ys
pairUp (a : b : rest) = merge a b : pairUp rest
pairUp runs = runs
mergeAll [] = []
mergeAll [run] = run
mergeAll runs = mergeAll (pairUp runs)
constraint xs = mergeAll (map pure xs) == [0 .. 3] && xs == reverse [0 .. 3]
unknown = listUpTo 5 (between 0 3)
