-- | Mapping over either side of a pair or an 'Either'.
module Data.Bifunctor (Bifunctor (bimap, first, second)) where

import Prelude

class Bifunctor p where
  bimap :: (a -> b) -> (c -> d) -> p a c -> p b d
  first :: (a -> b) -> p a c -> p b c
  second :: (b -> c) -> p a b -> p a c

  bimap f g both = first f (second g both)
  first f both = bimap f id both
  second g both = bimap id g both

instance Bifunctor (,) where
  bimap f g pair = (f (fst pair), g (snd pair))

instance Bifunctor Either where
  bimap f g = either (Left . f) (Right . g)
