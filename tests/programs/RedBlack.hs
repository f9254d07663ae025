-- Red-black trees that keep both invariants.
module RedBlack where

import Data.Maybe (isJust)
import Pleach

data Colour = Red | Black deriving (Eq, Show, Enum, Bounded)
data Tree = E | T Colour Tree Tree deriving (Show)

blackHeight :: Tree -> Maybe Int
blackHeight E = Just 0
blackHeight (T Red (T Red _ _) _) = Nothing
blackHeight (T Red _ (T Red _ _)) = Nothing
blackHeight (T colour l r)
  | Just a <- blackHeight l, Just b <- blackHeight r, a == b = Just (a + fromEnum (colour == Black))
  | otherwise = Nothing

constraint :: Tree -> Bool
constraint = isJust . blackHeight

unknown :: Allocator Tree
unknown = iterate (\sub -> pure E <|> T <$> complete <*> sub <*> sub) (pure E) !! 3
