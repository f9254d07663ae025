-- Schedules under which a naive lock lets both threads in.
module MutualExclusion where

import Pleach

data Phase = Idle | Checked | Inside deriving (Eq)

advance :: Phase -> Phase -> Phase
advance Idle other = if other == Inside then Idle else Checked
advance Checked _ = Inside
advance Inside _ = Idle

constraint :: [Bool] -> Bool
constraint = any (== (Inside, Inside)) . scanl turn (Idle, Idle)
  where
    turn (a, b) isFirst = if isFirst then (advance a b, b) else (a, advance b a)

unknown :: Allocator [Bool]
unknown = listUpTo 5 complete
