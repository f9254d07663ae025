-- run: solve --depth 1 --all
-- out: []
-- out: [Rose []]
-- out: [Rose [Rose []]]
-- run: solve --entry number --depth 2 --all
-- out: (-2,0)
-- out: (-2,1)
-- out: (-2,2)
data Rose = Rose [Rose]
constraint :: [Rose] -> Bool
constraint _ = True
number :: (Int, Nat) -> Bool
number (a, _) = a < -1
