-- | The same as "Data.IntMap".
module Data.IntMap.Strict (module Data.IntMap) where

import Data.IntMap
