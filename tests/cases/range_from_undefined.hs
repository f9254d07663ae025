-- run: solve --entry from --depth 1 --all
-- out: 1
-- run: solve --entry fromThen --depth 1 --all
-- out: 1

-- A range inspects its bounds, even if nothing inspects its elements.
from :: Nat -> Bool
from n = not (null [1 `div` n ..])

fromThen :: Nat -> Bool
fromThen n = not (null [0, 1 `div` n ..])
