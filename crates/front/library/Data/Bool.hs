-- | Truth values.
module Data.Bool (Bool (False, True), (&&), (||), not, otherwise, bool) where

import Prelude

bool :: a -> a -> Bool -> a
bool whenFalse whenTrue condition = if condition then whenTrue else whenFalse
