-- run: solve
-- err: no solution
-- exit: 1
constraint :: [Int] -> Bool
constraint _ = False
