-- What depth means where a type recurs through a list.
{-# LANGUAGE DeriveGeneric #-}
module ForestDepth where

import GHC.Generics (Generic)
import Pleach

data Tree = Tree [Tree] deriving (Show, Generic)

size :: [Tree] -> Int
size forest = sum [1 + size children | Tree children <- forest]

constraint :: [Tree] -> Bool
constraint forest = size forest `elem` [3, 13]

unknown :: Allocator [Tree]
unknown = ofDepth 2
