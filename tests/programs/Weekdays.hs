-- Derived `Enum` on unknown values, where `succ` of the last is undefined.
module Weekdays where

import Pleach

data Day = Mon | Tue | Wed | Thu | Fri | Sat | Sun deriving (Eq, Ord, Show, Enum, Bounded)

constraint :: (Day, Day) -> Bool
constraint (from, to) = length [from .. succ to] == 3 || [from, to ..] == [Sun, Thu, Mon]

unknown :: Allocator (Day, Day)
unknown = complete
