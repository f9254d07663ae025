-- Formulas that hold in every assignment, with environments as functions.
module Tautologies where

import Pleach

data Formula = Atom Bool | Not Formula | Formula :=> Formula deriving (Show)

holds :: (Bool -> Bool) -> Formula -> Bool
holds env (Atom name) = env name
holds env (Not f) = not (holds env f)
holds env (a :=> b) = holds env a <= holds env b

constraint :: Formula -> Bool
constraint f = all (`holds` f) [id, not, const True, const False]

unknown :: Allocator Formula
unknown = foldr (\_ sub -> atom <|> Not <$> sub <|> (:=>) <$> sub <*> sub) atom "12"
  where
    atom = Atom <$> complete
