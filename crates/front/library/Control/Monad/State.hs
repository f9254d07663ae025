-- | Computations with a state. The operations are on 'StateT' itself: there is no class of state monads.
module Control.Monad.State
  ( module Control.Monad
  , StateT (StateT, runStateT), evalStateT, execStateT, State, runState, evalState, execState
  , state, get, gets, put, modify, modify', lift
  ) where

import Control.Monad
import Data.Functor.Identity
import Pleach.Base.Monad (Alternative (empty, (<|>)))
import Prelude

newtype StateT s m a = StateT {runStateT :: s -> m (a, s)}

type State s = StateT s Identity

instance Functor m => Functor (StateT s m) where
  fmap f action = StateT (fmap (\result -> (f (fst result), snd result)) . runStateT action)

instance Monad m => Applicative (StateT s m) where
  pure x = state ((,) x)
  (<*>) = ap

instance Monad m => Monad (StateT s m) where
  action >>= continue = StateT (runStateT action >=> uncurry (runStateT . continue))

instance MonadFail m => MonadFail (StateT s m) where
  fail = lift . fail

instance MonadPlus m => Alternative (StateT s m) where
  empty = lift mzero
  first <|> second = StateT (\current -> runStateT first current `mplus` runStateT second current)

instance MonadPlus m => MonadPlus (StateT s m)

evalStateT :: Monad m => StateT s m a -> s -> m a
evalStateT action = fmap fst . runStateT action

execStateT :: Monad m => StateT s m a -> s -> m s
execStateT action = fmap snd . runStateT action

runState :: State s a -> s -> (a, s)
runState action = runIdentity . runStateT action

evalState :: State s a -> s -> a
evalState action = fst . runState action

execState :: State s a -> s -> s
execState action = snd . runState action

state :: Monad m => (s -> (a, s)) -> StateT s m a
state step = StateT (return . step)

get :: Monad m => StateT s m s
get = gets id

gets :: Monad m => (s -> a) -> StateT s m a
gets part = state (\current -> (part current, current))

put :: Monad m => s -> StateT s m ()
put = modify . const

modify, modify' :: Monad m => (s -> s) -> StateT s m ()
modify change = state (\current -> ((), change current))
modify' change = get >>= \current -> put $! change current

lift :: Monad m => m a -> StateT s m a
lift action = StateT (\current -> fmap (\x -> (x, current)) action)
