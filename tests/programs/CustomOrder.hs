-- Hand-written `Eq` and `Ord`, which derived instances and a stable sort must respect.
module CustomOrder where

import Data.List (sort)
import Pleach

data Card = Card Int Char deriving (Show)

instance Eq Card where Card a _ == Card b _ = a == b
instance Ord Card where compare (Card a _) (Card b _) = compare b a

data Hand = Hand [Card] (Maybe Card) deriving (Eq, Ord)

constraint :: [Card] -> Bool
constraint cards = [suit | Card _ suit <- sort cards] == "hsh" && Hand cards Nothing < Hand [Card 1 'x'] Nothing

unknown :: Allocator [Card]
unknown = listOf 3 (Card <$> between 1 2 <*> oneOf "hs")
