type Board = [[Int]]

width :: Board -> Int
width board = "wide"

isFull :: Board -> Bool
isFull board = width (head board == []) > toInteger (length board)

lookupAge :: String -> Int
lookupAge name = lookup name [("Ann", width [])]
