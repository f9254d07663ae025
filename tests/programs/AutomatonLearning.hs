-- param: (["", "aa", "b", "aba"], ["a", "ab"])
-- An automaton from labelled words, with its table in a map.
{-# LANGUAGE TupleSections #-}
module AutomatonLearning where

import Data.Map (Map, (!))
import qualified Data.Map as Map
import Pleach

type Table = Map (Int, Char) Int

constraint :: ([String], [String]) -> Table -> Bool
constraint (good, bad) table = all accepts good && not (any accepts bad)
  where
    accepts = (== 0) . foldl (curry (table !)) 0

unknown :: ([String], [String]) -> Allocator Table
unknown _ = Map.fromList <$> mapM (\key -> (key,) <$> between 0 2) ((,) <$> [0 .. 2] <*> "ab")
