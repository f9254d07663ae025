-- run: solve --all
-- out: [True,False,True]
constraint :: [Bool] -> Bool
constraint choices = foldr (.) id (map step choices) 1 == 11
  where step choice = if choice then (+ 3) else (* 2)
unknown = listOf 3 complete
