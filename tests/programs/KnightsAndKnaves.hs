-- Who tells the truth, with a user's own operators.
module KnightsAndKnaves where

import Pleach

infixr 1 -->
infix 0 <->

(-->), (<->) :: Bool -> Bool -> Bool
a --> b = not a || b
(<->) = (==)

data Island = Island {ann, bob, cy, di :: Bool} deriving (Show)

constraint :: Island -> Bool
constraint (Island a b c d) = and [a <-> b --> c, b <-> not a || d, c <-> a /= d]

unknown :: Allocator Island
unknown = Island <$> complete <*> complete <*> complete <*> complete
