-- run: solve
-- exit: 2
-- run: solve --entry pair
-- exit: 2
-- run: solve --entry pair -p True
-- exit: 2
-- run: solve --entry pair -p 1 -u 'oneOf "ab"'
-- exit: 2
-- run: solve --entry pair -p 1 --minimize show
-- exit: 2
-- run: solve --entry pair --param-file missing.json
-- exit: 2
-- run: solve --entry single -p 1
-- exit: 2
-- run: solve --entry triple
-- exit: 2
pair :: Int -> Int -> Bool
pair = (==)
single :: Bool -> Bool
single = id
triple :: Int -> Int -> Int -> Bool
triple a b c = a + b == c
-- run: solve --entry single -u empty
-- err: Control.Applicative
-- exit: 2
