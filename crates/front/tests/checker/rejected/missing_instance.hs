data Color = Red | Green

isRed :: Color -> Bool
isRed c = c == Red

member :: a -> [a] -> Bool
member x xs = x `elem` xs

shown = show not

flag :: Bool
flag = 1

gap :: [Int]
gap = [1 2]

size = 'a' + 'b'
