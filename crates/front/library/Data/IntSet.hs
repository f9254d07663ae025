-- | Sets of 'Int'. Import it qualified.
module Data.IntSet (IntSet, module Data.Set) where

import Data.Set
import Prelude (Int)

type IntSet = Set Int
