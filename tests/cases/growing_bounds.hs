-- run: solve --entry long
-- out: "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"
-- run: solve --entry large
-- out: -123456789012
-- run: solve --entry deep
-- out: Node Leaf (Node Leaf (Node Leaf (Node Leaf (Node Leaf (Node Leaf (Node Leaf (Node Leaf (Node Leaf (Node Leaf (Node Leaf (Node Leaf (Node Leaf (Node Leaf (Node Leaf (Node Leaf (Node Leaf (Node Leaf (Node Leaf (Node Leaf Leaf)))))))))))))))))))
-- run: solve --entry noRoot
-- exit: 1
-- run: solve --entry pairs --all
-- out: [False,True]
-- out: [True,False]
-- run: solve --entry never --max-unfolding 20
-- err: the bound of depth
-- exit: 3
data Tree = Leaf | Node Tree Tree
long :: String -> Bool
long text = length text == 60 && all (== 'a') text
large :: Integer -> Bool
large n = n + 123456789012 == 0
deep tree = spine tree == 20
  where
    spine Leaf = 0 :: Int
    spine (Node Leaf right) = 1 + spine right
noRoot :: Integer -> Bool
noRoot n = n * n == 200 && n > 0 && n < 100
pairs :: [Bool] -> Bool
pairs xs = length xs == 2 && or xs && not (and xs)
never :: [Bool] -> Bool
never xs = reverse (reverse xs) /= xs
