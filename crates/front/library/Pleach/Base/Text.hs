-- | Splitting text into lines and words, and joining it again.
module Pleach.Base.Text where

import Pleach.Base.List
import Pleach.Base.Order
import Pleach.Builtin

isDigit :: Char -> Bool
isDigit c = c >= '0' && c <= '9'

isSpace :: Char -> Bool
isSpace c = c == ' ' || (c >= '\t' && c <= '\r') || (c >= '\xA0' && isWideSpace)
  where
    isWideSpace = (c >= '\x2000' && c <= '\x200A') || elemList c "\xA0\x1680\x202F\x205F\x3000"

-- 'lines' and 'words' recurse on the tail alone, never on a suffix that unknown text selects.
lines :: String -> [String]
lines [] = []
lines (c : rest) = if c == '\n' then [] : later else extendFirst c later
  where
    later = lines rest

words :: String -> [String]
words [] = []
words (c : rest)
  | isSpace c = later
  | otherwise = joinFirst continues c later
  where
    continues = case rest of { [] -> False; next : _ -> not (isSpace next) }
    later = words rest

extendFirst :: a -> [[a]] -> [[a]]
extendFirst = joinFirst True

-- | Puts an element into the first group, or before it. It is there even if the rest is undefined.
joinFirst :: Bool -> a -> [[a]] -> [[a]]
joinFirst joins x groups = (x : if joins then first else []) : if joins then others else groups
  where
    first = case groups of { [] -> []; group : _ -> group }
    others = case groups of { [] -> []; _ : later -> later }

unlines :: [String] -> String
unlines = foldrList (\line later -> line ++ '\n' : later) []

unwords :: [String] -> String
unwords [] = []
unwords (word : others) = word ++ concatMapList (' ' :) others
