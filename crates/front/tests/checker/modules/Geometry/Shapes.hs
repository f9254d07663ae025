module Geometry.Shapes (Shape (Square), area, (<+>), module Data.Maybe) where

import Data.Maybe (fromMaybe)

infixr 5 <+>

data Shape = Square Int | Circle Int deriving (Eq)

scale = 3

area (Square side) = side * side
area (Circle radius) = scale * radius * radius

shape <+> total = area shape + total
