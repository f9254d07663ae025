-- | The same as "Data.Map": values are evaluated before they are stored in any case.
module Data.Map.Strict (module Data.Map) where

import Data.Map
