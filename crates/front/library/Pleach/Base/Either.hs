-- | A result or a reason, with its instances.
module Pleach.Base.Either where

import Pleach.Base.Foldable
import Pleach.Base.Monad
import Pleach.Base.Monoid
import Pleach.Base.Order
import Pleach.Base.Show

data Either a b = Left a | Right b deriving (Eq, Ord, Show)

either :: (a -> c) -> (b -> c) -> Either a b -> c
either onLeft _ (Left x) = onLeft x
either _ onRight (Right y) = onRight y

instance Semigroup (Either a b) where
  Left _ <> other = other
  found <> _ = found

instance Functor (Either e) where
  fmap f result = result >>= \x -> Right (f x)

instance Applicative (Either e) where
  pure = Right
  liftA2 f first second = first >>= \x -> fmap (f x) second

instance Monad (Either e) where
  Left reason >>= _ = Left reason
  Right x >>= continue = continue x

instance Foldable (Either e) where
  foldr step end = either (\_ -> end) (\x -> step x end)

instance Traversable (Either e) where
  traverse _ (Left reason) = pure (Left reason)
  traverse action (Right x) = fmap Right (action x)
