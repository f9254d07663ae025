-- The wolf, the goat and the cabbage, with sets.
module RiverCrossing where

import qualified Data.Set as Set
import Pleach

data Cargo = Alone | Wolf | Goat | Cabbage deriving (Eq, Ord, Show, Enum, Bounded)

everything :: Set.Set Cargo
everything = Set.fromList [Wolf ..]

constraint :: [Cargo] -> Bool
constraint = go everything
  where
    go here [] = here == everything
    go here (cargo : rest) =
      let behind = Set.delete cargo here
          eaten = Goat `Set.member` behind && Set.size behind > 1
       in (cargo == Alone || Set.member cargo here) && not eaten && go (everything Set.\\ behind) rest

unknown :: Allocator [Cargo]
unknown = listOf 7 complete
