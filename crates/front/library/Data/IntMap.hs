-- | Maps whose keys are 'Int'. Import it qualified.
module Data.IntMap (IntMap, Key, module Data.Map) where

import Data.Map
import Prelude (Int)

type IntMap = Map Int

type Key = Int
