-- | Effects whose shape does not depend on earlier results.
module Control.Applicative
  ( Applicative (pure, (<*>), liftA2, (*>), (<*))
  , Alternative (empty, (<|>), some, many)
  , Const (Const, getConst), ZipList (ZipList, getZipList)
  , (<$>), (<$), (<**>), liftA, liftA3, optional
  ) where

import Pleach.Base.Monad
import Prelude

infixl 4 <**>

(<**>) :: Applicative f => f a -> f (a -> b) -> f b
(<**>) = liftA2 (\x f -> f x)

liftA :: Applicative f => (a -> b) -> f a -> f b
liftA f action = pure f <*> action

liftA3 :: Applicative f => (a -> b -> c -> d) -> f a -> f b -> f c -> f d
liftA3 f first second third = liftA2 f first second <*> third

optional :: Alternative f => f a -> f (Maybe a)
optional action = fmap Just action <|> pure Nothing

newtype Const a b = Const {getConst :: a} deriving (Eq, Ord)

instance Show a => Show (Const a b) where
  showsPrec precedence (Const x) = showParen (precedence > 10) (showString "Const " . showsPrec 11 x)

instance Functor (Const a) where
  fmap _ (Const x) = Const x

instance Monoid a => Applicative (Const a) where
  pure _ = Const mempty
  Const x <*> Const y = Const (x <> y)

newtype ZipList a = ZipList {getZipList :: [a]} deriving (Eq, Ord, Show)

instance Functor ZipList where
  fmap f (ZipList xs) = ZipList (map f xs)

instance Applicative ZipList where
  pure x = ZipList (repeat x)
  liftA2 f (ZipList xs) (ZipList ys) = ZipList (zipWith f xs ys)

instance Foldable ZipList where
  foldr step end (ZipList xs) = foldr step end xs
