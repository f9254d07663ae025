-- A timetable of records, sorted by a key.
module Meetings where

import Data.List (sortBy)
import Data.Ord (Down (..), comparing)
import Pleach

data Day = Mon | Tue deriving (Eq, Ord, Show, Enum, Bounded)
data Meeting = Meeting {day :: Day, start :: Int, hours :: Int} deriving (Eq, Show)

constraint :: [Meeting] -> Bool
constraint meetings = and (zipWith apart ordered (drop 1 ordered)) && hours (head ordered) == 2
  where
    ordered = sortBy (comparing (Down . day) <> comparing start) meetings
    apart a b = day a /= day b || start a + hours a <= start b

unknown :: Allocator [Meeting]
unknown = traverse (\hours -> Meeting <$> complete <*> between 9 11 <*> pure hours) [1, 2, 3]
