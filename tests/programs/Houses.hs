-- A logic puzzle whose allocator draws from permutations.
module Houses where

import Data.List (elemIndex, permutations)
import Pleach

data Pet = Cat | Dog | Fish deriving (Eq, Show, Enum, Bounded)
data Drink = Tea | Milk | Water deriving (Eq, Show, Enum, Bounded)

constraint :: ([Pet], [Drink]) -> Bool
constraint (pets, drinks) =
  (Dog, Tea) `elem` zip pets drinks && fmap succ (elemIndex Cat pets) == elemIndex Water drinks

arrangement :: (Enum a, Bounded a) => Allocator [a]
arrangement = oneOf (permutations [minBound .. maxBound])

unknown :: Allocator ([Pet], [Drink])
unknown = (,) <$> arrangement <*> arrangement
