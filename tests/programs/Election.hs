-- Ballots with a clear winner, by grouping.
module Election where

import Data.List (maximumBy)
import qualified Data.List.NonEmpty as NonEmpty
import Data.Ord (comparing)
import Pleach

data Party = Left' | Centre | Right' deriving (Eq, Ord, Show, Enum, Bounded)

constraint :: [Party] -> Bool
constraint ballots = NonEmpty.head (maximumBy (comparing length) (NonEmpty.groupAllWith id ballots)) == Centre

unknown :: Allocator [Party]
unknown = listUpTo 3 complete
