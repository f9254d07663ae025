-- run: solve -p '\x -> x * x' --all
-- out: -3
-- out: 3
constraint :: (Int -> Int) -> Int -> Bool
constraint f x = f x == 9
unknown = between (-5) 5
