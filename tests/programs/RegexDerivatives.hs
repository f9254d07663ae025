-- Synthesises a regular expression, matched by derivatives.
module RegexDerivatives where

import Pleach

data Re = None | Eps | Sym Char | Alt Re Re | Cat Re Re | Star Re deriving (Show)

nullable :: Re -> Bool
nullable re = case re of
  Eps -> True
  Star _ -> True
  Alt a b -> nullable a || nullable b
  Cat a b -> nullable a && nullable b
  _ -> False

derive :: Re -> Char -> Re
derive (Sym s) c | s == c = Eps
derive (Alt a b) c = Alt (derive a c) (derive b c)
derive (Cat a b) c = Alt (Cat (derive a c) b) (if nullable a then derive b c else None)
derive (Star a) c = Cat (derive a c) (Star a)
derive _ _ = None

constraint :: Re -> Bool
constraint re = all matches ["a", "ab"] && not (any matches ["", "ba"])
  where
    matches = nullable . foldl derive re

unknown :: Allocator Re
unknown = grow (grow letter)
  where
    letter = Sym <$> oneOf "ab"
    grow inner = letter <|> Star <$> inner <|> Alt <$> inner <*> inner <|> Cat <$> inner <*> inner
