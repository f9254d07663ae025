-- | Combinators on functions.
module Data.Function (id, const, (.), flip, ($), (&), on, fix) where

import Pleach.Builtin (primDelay)
import Prelude

infixl 1 &
infixl 0 `on`

(&) :: a -> (a -> b) -> b
x & f = f x

on :: (b -> b -> c) -> (a -> b) -> a -> a -> c
on combine key x y = combine (key x) (key y)

fix :: (a -> a) -> a
fix f = f (primDelay (fix f))
