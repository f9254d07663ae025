-- | Claims about search trees. All but the last hold for every tree.
module Trees where

import Pleach

data Tree = Leaf | Node Tree Int Tree deriving (Eq, Show)

size :: Tree -> Int
size Leaf = 0
size (Node left _ right) = size left + 1 + size right

height :: Tree -> Int
height Leaf = 0
height (Node left _ right) = 1 + max (height left) (height right)

mirror :: Tree -> Tree
mirror Leaf = Leaf
mirror (Node left key right) = Node (mirror right) key (mirror left)

insert :: Int -> Tree -> Tree
insert new Leaf = Node Leaf new Leaf
insert new tree@(Node left key right)
  | new < key = Node (insert new left) key right
  | new > key = Node left key (insert new right)
  | otherwise = tree

member :: Int -> Tree -> Bool
member _ Leaf = False
member wanted (Node left key right) =
  wanted == key || member wanted (if wanted < key then left else right)

prop_height :: Tree -> Bool
prop_height tree = height tree <= size tree

prop_mirror :: Tree -> Property
prop_mirror tree = size (mirror tree) === size tree

prop_member :: Int -> Tree -> Bool
prop_member key tree = member key (insert key tree)

prop_grows :: Int -> Tree -> Property
prop_grows key tree = size (insert key tree) === size tree + 1
