-- | Every property here must be proved.
module Holds where

import Pleach

data Tree = Leaf | Node Tree Int Tree deriving Eq
data Peano = Zero | Next Peano deriving (Eq, Ord)
data Rose = Rose Int [Rose]
data Expr = Literal Int | Plus Expr Expr | Negated Expr

size :: Tree -> Int
size Leaf = 0
size (Node left _ right) = size left + 1 + size right

mirror :: Tree -> Tree
mirror Leaf = Leaf
mirror (Node left key right) = Node (mirror right) key (mirror left)

flatten :: Tree -> [Int]
flatten Leaf = []
flatten (Node left key right) = flatten left ++ [key] ++ flatten right

sorted :: [Int] -> Bool
sorted (x : y : rest) = x <= y && sorted (y : rest)
sorted _ = True

insert :: Int -> [Int] -> [Int]
insert new [] = [new]
insert new (x : rest)
  | new <= x = new : x : rest
  | otherwise = x : insert new rest

insertionSort :: [Int] -> [Int]
insertionSort [] = []
insertionSort (x : rest) = insert x (insertionSort rest)

merge :: [Int] -> [Int] -> [Int]
merge [] ys = ys
merge xs [] = xs
merge (x : xs) (y : ys)
  | x <= y = x : merge xs (y : ys)
  | otherwise = y : merge (x : xs) ys

backwards :: [Int] -> [Int]
backwards [] = []
backwards (x : rest) = backwards rest ++ [x]

plus :: Peano -> Peano -> Peano
plus Zero n = n
plus (Next m) n = Next (plus m n)

triangle :: Nat -> Nat
triangle 0 = 0
triangle n = n + triangle (n - 1)

nodes :: Rose -> Int
nodes (Rose _ children) = 1 + sum (map nodes children)

value :: Expr -> Int
value (Literal n) = n
value (Plus a b) = value a + value b
value (Negated a) = negate (value a)

simplify :: Expr -> Expr
simplify (Plus (Literal 0) b) = simplify b
simplify (Plus a b) = Plus (simplify a) (simplify b)
simplify (Negated (Negated a)) = simplify a
simplify other = other

prop_lengthOfAppend, prop_lengthOfMerge, prop_sumOfAppend :: [Int] -> [Int] -> Bool
prop_lengthOfAppend xs ys = length (xs ++ ys) == length xs + length ys
prop_lengthOfMerge xs ys = length (merge xs ys) == length xs + length ys
prop_sumOfAppend xs ys = sum (xs ++ ys) == sum xs + sum ys

prop_appendIsAssociative :: Eq a => [a] -> [a] -> [a] -> Property
prop_appendIsAssociative xs ys zs = (xs ++ ys) ++ zs === xs ++ (ys ++ zs)

prop_size, prop_sizeOfMirror, prop_mirrorTwice, prop_flatten :: Tree -> Bool
prop_size tree = size tree >= 0
prop_sizeOfMirror tree = size (mirror tree) == size tree
prop_mirrorTwice tree = mirror (mirror tree) == tree
prop_flatten tree = length (flatten tree) == size tree

prop_insertKeepsOrder :: Int -> [Int] -> Property
prop_insertKeepsOrder x xs = sorted xs ==> sorted (insert x xs)

prop_sorts, prop_sortKeepsLength, prop_lengthOfReverse, prop_filter :: [Int] -> Bool
prop_sorts xs = sorted (insertionSort xs)
prop_sortKeepsLength xs = length (insertionSort xs) == length xs
prop_lengthOfReverse xs = length (reverse xs) == length xs
prop_filter xs = all even (filter even xs) && length (filter even xs) <= length xs

prop_backwardsTwice, prop_reverseTwice :: [Int] -> Bool
prop_backwardsTwice xs = backwards (backwards xs) == xs
prop_reverseTwice xs = reverse (reverse xs) == xs

prop_takeAndDrop :: Int -> [Int] -> Bool
prop_takeAndDrop n xs = take n xs ++ drop n xs == xs

prop_mapFusion :: (Int -> Int) -> (Int -> Int) -> [Int] -> Bool
prop_mapFusion f g xs = map f (map g xs) == map (f . g) xs

prop_guardedHead :: [Int] -> Property
prop_guardedHead xs = not (null xs) ==> head xs `elem` xs

prop_naturals :: [Nat] -> Bool
prop_naturals xs = all (>= 0) xs

prop_triangle :: Nat -> Bool
prop_triangle n = triangle n >= n

prop_plusCommutes, prop_plusGrows :: Peano -> Peano -> Bool
prop_plusCommutes m n = plus m n == plus n m
prop_plusGrows m n = plus m n >= m

prop_nodes :: Rose -> Bool
prop_nodes rose = nodes rose >= 1

prop_simplify :: Expr -> Bool
prop_simplify expr = value (simplify expr) == value expr

prop_divisions :: Integer -> Bool
prop_divisions n =
  n `div` (-3) * (-3) + n `mod` (-3) == n && n `mod` (-3) <= 0
    && n `quot` (-3) * (-3) + n `rem` (-3) == n && n `rem` 3 * signum n >= 0

prop_unusedCrash :: Int -> Bool
prop_unusedCrash n = let inverse = 100 `div` n in n == 0 || inverse <= 100

prop_reverseOfAppend :: [Int] -> [Int] -> Bool
prop_reverseOfAppend xs ys = reverse (xs ++ ys) == reverse ys ++ reverse xs

prop_bothReversals :: [Int] -> Bool
prop_bothReversals xs = reverse xs == backwards xs

prop_extremes :: [Int] -> Property
prop_extremes xs = not (null xs) ==> minimum xs <= maximum xs

prop_lengthsOfCounts :: Int -> Property
prop_lengthsOfCounts n = n >= 0 ==> length (replicate n 'x') == length [1 .. n]
