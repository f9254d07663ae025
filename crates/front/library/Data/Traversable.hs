-- | Visiting every element of a container from left to right, with an effect.
module Data.Traversable
  ( Traversable (traverse, sequenceA, mapM, sequence)
  , for, forM, mapAccumL, mapAccumR, fmapDefault, foldMapDefault
  ) where

import Pleach.Base.Monad (Applicative (liftA2))
import Prelude

for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
for xs action = traverse action xs

forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
forM xs action = mapM action xs

-- | An action on a state. The flag says whether the state runs from right to left.
newtype Threaded s a = Threaded (Bool -> s -> (s, a))

runThreaded :: Threaded s a -> Bool -> s -> (s, a)
runThreaded (Threaded run) = run

instance Functor (Threaded s) where
  fmap f action = Threaded (\isBackwards state -> fmap f (runThreaded action isBackwards state))

instance Applicative (Threaded s) where
  pure x = Threaded (\_ state -> (state, x))
  liftA2 f left right = Threaded $ \isBackwards ->
    if isBackwards
      then inTurn (flip f) (runThreaded right True) (runThreaded left True)
      else inTurn f (runThreaded left False) (runThreaded right False)

inTurn :: (a -> b -> c) -> (s -> (s, a)) -> (s -> (s, b)) -> s -> (s, c)
inTurn combine first second state = (fst late, combine (snd early) (snd late))
  where
    early = first state
    late = second (fst early)

accumulate :: Traversable t => Bool -> (s -> a -> (s, b)) -> s -> t a -> (s, t b)
accumulate isBackwards step start xs =
  runThreaded (traverse (\x -> Threaded (\_ state -> step state x)) xs) isBackwards start

mapAccumL :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL = accumulate False

mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumR = accumulate True

fmapDefault :: Traversable t => (a -> b) -> t a -> t b
fmapDefault f xs = snd (traverse (\x -> ((), f x)) xs)

foldMapDefault :: (Traversable t, Monoid m) => (a -> m) -> t a -> m
foldMapDefault f xs = fst (traverse (\x -> (f x, ())) xs)
