module Modules where

import Geometry.Shapes hiding (area)
import qualified Geometry.Shapes as G

area :: Maybe Shape -> Int
area shape = Square 1 <+> G.Square 2 G.<+> G.area (fromMaybe (Square 0) shape) + Modules.area Nothing
