-- The smallest useful constraint, after an example in Bau's paper on CO4:
-- find a pixel of the foreground, which must be blue, or one of the background.
--
--   pleach solve examples/Pixel.hs --param True --all
--
-- There is no `unknown`, so Pleach searches the whole type `Pixel`.
module Pixel where

data Color = Red | Green | Blue deriving (Eq, Show)

data Monochrome = Black | White deriving (Eq, Show)

data Pixel = Colored Color | Background Monochrome deriving (Eq, Show)

constraint :: Bool -> Pixel -> Bool
constraint inForeground pixel = case pixel of
  Colored color -> inForeground && color == Blue
  Background _ -> not inForeground
