-- A deep term as the parameter, and as the solution, with an unknown at its very bottom.
module DeepTerm where

import Pleach

data Term = Core Bool | Wrap Int Term deriving (Eq, Ord, Show)

constraint :: Term -> Term -> Bool
constraint given found = found > given && found /= given && depth found == depth given

depth :: Term -> Int
depth (Core _) = 0
depth (Wrap _ inner) = 1 + depth inner

unknown :: Term -> Allocator Term
unknown (Core _) = Core <$> complete
unknown (Wrap label inner) = Wrap label <$> unknown inner
