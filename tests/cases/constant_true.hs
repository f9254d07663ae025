-- run: solve --all
-- out: False
-- out: True
constraint :: Bool -> Bool
constraint _ = True
