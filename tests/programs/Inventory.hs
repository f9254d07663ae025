-- Updates to a map under unknown keys.
module Inventory where

import qualified Data.IntMap as IntMap
import Data.List (foldl')
import Pleach

data Change = Restock Int | Sell Int deriving (Show)

apply :: IntMap.IntMap Int -> Change -> IntMap.IntMap Int
apply stock (Restock item) = IntMap.insertWith (+) item 2 stock
apply stock (Sell item) = IntMap.update (\n -> if n > 1 then Just (n - 1) else Nothing) item stock

constraint :: [Change] -> Bool
constraint changes = IntMap.toList (foldl' apply (IntMap.singleton 1 1) changes) == [(2, 1)]

unknown :: Allocator [Change]
unknown = listUpTo 4 (oneOf [Restock, Sell] <*> between 1 2)
