-- Text with a repeated word, counted in a map with unknown keys.
module WordCount where

import qualified Data.Map as Map
import Pleach

constraint :: String -> Bool
constraint text = 2 `elem` Map.fromListWith (+) [(w, 1 :: Int) | w <- words text]

unknown :: Allocator String
unknown = listOf 5 (oneOf "ab ")
