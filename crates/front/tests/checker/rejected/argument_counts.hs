add :: Int -> Int -> Int
add x y z = x + y

few :: Int
few = add 1

many :: Int
many = add 1 2 3

none :: Bool -> Bool
none flag = flag True
