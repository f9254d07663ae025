-- run: solve --entry other
-- exit: 2
-- run: solve --entry other --unknown complete
-- out: True
constraint :: Int -> [Int] -> Bool
constraint n xs = sum xs == n
unknown :: Int -> Allocator [Int]
unknown n = listOf n (between 0 1)
other :: Bool -> Bool
other = id
