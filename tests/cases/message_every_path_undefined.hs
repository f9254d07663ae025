-- run: solve
-- exit: 1
-- run: solve --entry partial
-- exit: 1
constraint :: Bool -> Bool
constraint b = if b then missing else not missing where missing = error "not written yet"
partial :: Ordering -> Bool
partial order = only [order, order]
only [x] = x == LT
