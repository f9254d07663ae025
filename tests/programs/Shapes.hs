-- A class with a superclass and default methods.
module Shapes where

import Pleach

class Show a => Shape a where
  width, height, area :: a -> Int
  height = width
  area s = width s * height s

class Shape a => Tile a where
  fits :: Shape b => a -> b -> Bool
  fits tile room = width room `mod` width tile == 0 && height room `mod` height tile == 0

newtype Square = Square Int deriving (Show)
data Rect = Rect Int Int deriving (Show)

instance Shape Square where width (Square side) = side
instance Tile Square
instance Shape Rect where
  width (Rect w _) = w
  height (Rect _ h) = h

constraint :: (Square, Rect) -> Bool
constraint (tile, room) = fits tile room && area room == 6 * area tile

unknown :: Allocator (Square, Rect)
unknown = (,) <$> (Square <$> between 0 3) <*> (Rect <$> between 1 6 <*> between 1 6)
