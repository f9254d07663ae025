data Tree a = Leaf | Node Tree a (Tree a)

orZero :: Maybe -> Int
orZero _ = 0

add :: Int Int -> Int
add x = x

glued :: [Int] Int
glued = undefined

instance Functor (Tree a)
