-- | The monad with no effect.
module Data.Functor.Identity (Identity (Identity, runIdentity)) where

import Prelude

newtype Identity a = Identity {runIdentity :: a} deriving (Eq, Ord)

instance Show a => Show (Identity a) where
  showsPrec precedence (Identity x) =
    showParen (precedence > 10) (showString "Identity " . showsPrec 11 x)

instance Functor Identity where
  fmap f (Identity x) = Identity (f x)

instance Applicative Identity where
  pure = Identity
  Identity f <*> Identity x = Identity (f x)

instance Monad Identity where
  Identity x >>= continue = continue x

instance Foldable Identity where
  foldr step end (Identity x) = step x end

instance Traversable Identity where
  traverse action (Identity x) = fmap Identity (action x)
