-- | The classes from 'Functor' to 'MonadPlus', on lists, 'Maybe', functions and pairs.
module Pleach.Base.Monad where

import Pleach.Base.Function
import Pleach.Base.List
import Pleach.Base.Monoid
import Pleach.Builtin

infixl 4 <$>, <$, <*>, <*, *>
infixl 3 <|>
infixl 1 >>=, >>
infixr 1 =<<

class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a

  x <$ action = fmap (const x) action

class Functor f => Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  (*>) :: f a -> f b -> f b
  (<*) :: f a -> f b -> f a

  first <*> second = liftA2 id first second
  liftA2 f first second = fmap f first <*> second
  first *> second = (id <$ first) <*> second
  first <* second = liftA2 const first second

class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a
  some, many :: f a -> f [a]

  -- Without the delay, these two would unfold each other before any input is seen.
  some action = liftA2 (:) action (primDelay (many action))
  many action = some action <|> pure []

class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  return :: a -> m a

  first >> second = first >>= \_ -> second
  return x = pure x

class Monad m => MonadFail m where
  fail :: String -> m a

class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mplus :: m a -> m a -> m a

  mzero = empty
  mplus first second = first <|> second

(<$>) :: Functor f => (a -> b) -> f a -> f b
f <$> action = fmap f action

(=<<) :: Monad m => (a -> m b) -> m a -> m b
continue =<< action = action >>= continue

instance Functor [] where
  fmap = map

instance Applicative [] where
  pure x = [x]
  liftA2 f xs ys = concatMapList (\x -> map (f x) ys) xs

instance Alternative [] where
  empty = []
  (<|>) = (++)

instance Monad [] where
  xs >>= continue = concatMapList continue xs

instance MonadFail [] where
  fail _ = []

instance MonadPlus []

instance Functor Maybe where
  fmap _ Nothing = Nothing
  fmap f (Just x) = Just (f x)

instance Applicative Maybe where
  pure = Just
  liftA2 f (Just x) (Just y) = Just (f x y)
  liftA2 _ _ _ = Nothing

instance Alternative Maybe where
  empty = Nothing
  Nothing <|> other = other
  found <|> _ = found

instance Monad Maybe where
  Nothing >>= _ = Nothing
  Just x >>= continue = continue x

instance MonadFail Maybe where
  fail _ = Nothing

instance MonadPlus Maybe

instance Functor ((->) r) where
  fmap = (.)

instance Applicative ((->) r) where
  pure = const
  liftA2 f first second = \input -> f (first input) (second input)

instance Monad ((->) r) where
  first >>= continue = \input -> continue (first input) input

instance Functor ((,) w) where
  fmap f (output, x) = (output, f x)

instance Monoid w => Applicative ((,) w) where
  pure x = (mempty, x)
  liftA2 f (output, x) (more, y) = (output <> more, f x y)

instance Monoid w => Monad ((,) w) where
  (output, x) >>= continue = case continue x of
    (more, y) -> (output <> more, y)
