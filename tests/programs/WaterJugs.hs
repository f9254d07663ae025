-- param: 2
-- Measuring with two jugs, with record updates.
{-# LANGUAGE RecordWildCards #-}
module WaterJugs where

import Pleach

data Jugs = Jugs {small :: Int, big :: Int}
data Action = FillBig | EmptySmall | Pour | FillSmall deriving (Show, Enum, Bounded)

act :: Action -> Jugs -> Jugs
act FillBig jugs = jugs {big = 5}
act FillSmall jugs = jugs {small = 3}
act EmptySmall Jugs {..} = Jugs {small = 0, ..}
act Pour Jugs {..} = let moved = min big (3 - small) in Jugs {small = small + moved, big = big - moved}

constraint :: Int -> [Action] -> Bool
constraint goal actions = big (foldl (flip act) (Jugs 0 0) actions) == goal

unknown :: Int -> Allocator [Action]
unknown _ = listUpTo 4 complete
