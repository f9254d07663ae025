-- run: eval '1 `div` 0'
-- exit: 2
-- run: eval '2 - 3 :: Nat'
-- exit: 2
-- run: eval 'undefined :: Int'
-- exit: 2
-- run: eval 'grow maxBound'
-- exit: 3
-- run: eval 'grow'
-- exit: 2
-- run: eval '[1 ..]' --max-recursion 1000
-- exit: 3
-- run: eval 'take 2 (from 1)' --max-recursion 1000
-- exit: 3
-- run: eval 'spin 1 :: Int' --max-recursion 1000
-- exit: 3
-- run: eval 'itself'
-- exit: 3
-- run: eval '2 ^ 2 ^ 40 > 0'
-- exit: 3
-- run: eval 'nest 3 True'
-- exit: 3
grow :: Int -> Int
grow n = n + 1
from n = n : from (n + 1)
spin x = spin x
itself :: Int
itself = itself + 1
nest :: Show a => Int -> a -> String
nest 0 x = show x
nest n x = nest (n - 1) [x]
