-- A hand-written parser with mutual recursion on the rest of the input.
module RecursiveDescent where

import Pleach

data Token = Open | Close | Atom | Comma deriving (Eq, Show, Enum, Bounded)

item, items :: [Token] -> Maybe [Token]
item (Atom : rest) = Just rest
item (Open : rest) = case items rest of
  Just (Close : after) -> Just after
  _ -> Nothing
item _ = Nothing
items tokens = case item tokens of
  Just (Comma : rest) -> items rest
  other -> other

constraint :: [Token] -> Bool
constraint tokens = item tokens == Just []

unknown :: Allocator [Token]
unknown = listUpTo 5 complete
