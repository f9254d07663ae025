-- Strings that print with escapes.
module Escapes where

import Pleach

constraint :: String -> Bool
constraint s = length (show s) > 7 && s /= "\t\SOH"

unknown :: Allocator String
unknown = listUpTo 2 (oneOf ['\SO', 'H', '"', '\1234', '5', '\t', '\SOH', '\\'])
