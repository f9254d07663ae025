-- Labelled rose trees, with derived `Functor` and `Foldable`.
{-# LANGUAGE DeriveFunctor, DeriveFoldable #-}
module RoseTree where

import Data.Foldable (toList)
import Pleach

data Rose a = Rose a [Rose a] deriving (Show, Functor, Foldable)

constraint :: Rose Int -> Bool
constraint t = toList (fmap (* 2) t) == [2, 4, 2, 4]

unknown :: Allocator (Rose Int)
unknown = rose (listUpTo 2 (rose (listUpTo 2 (rose (pure [])))))
  where
    rose children = Rose <$> between 1 2 <*> children
