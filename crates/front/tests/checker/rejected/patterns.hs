data Tree = Leaf | Node Tree Int Tree

depth :: Tree -> Int
depth (Node l r) = 1
depth Node = 2
depth [] = 0

equal x x = True
