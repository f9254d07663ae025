-- Height-balanced trees with four nodes, through derived `Foldable`.
{-# LANGUAGE DeriveFoldable, DeriveGeneric #-}
module AvlShapes where

import GHC.Generics (Generic)
import Pleach

data Tree a = Tip | Bin (Tree a) a (Tree a) deriving (Show, Foldable, Generic)

height :: Tree a -> Int
height Tip = 0
height (Bin l _ r) = 1 + max (height l) (height r)

balanced :: Tree a -> Bool
balanced Tip = True
balanced (Bin l _ r) = abs (height l - height r) <= 1 && balanced l && balanced r

constraint :: Tree () -> Bool
constraint t = length t == 4 && balanced t

unknown :: Allocator (Tree ())
unknown = ofDepth 3
