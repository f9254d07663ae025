-- run: solve --all
-- out: False
data Shape = Dot | Square {side :: Int}

-- In brackets a constructor is a value to update, and `Dot` has no side.
constraint :: Bool -> Bool
constraint isDot = side (if isDot then (Dot) {side = 2} else Square {side = 2}) == 2
