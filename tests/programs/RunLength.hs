-- Inverts run-length coding.
module RunLength where

import Control.Arrow ((&&&), (>>>))
import Data.List (group)
import Pleach

constraint :: String -> Bool
constraint = group >>> map (length &&& head) >>> concatMap (\(n, c) -> show n ++ [c]) >>> (`elem` ["2a1b", "1b3a", "12"])

unknown :: Allocator String
unknown = listUpTo 4 (oneOf "ab2")
