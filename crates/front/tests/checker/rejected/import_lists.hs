module Lists (missing, module Data.Char) where

import Data.List (sortt)
import Data.Maybe (Just, Maybe (Nothin))
import System.Random (mkStdGen)

seed = mkStdGen 1
