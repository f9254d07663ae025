-- A state transformer over `Either`, with a higher-kinded parameter.
module Transformer where

import Control.Monad
import Pleach

newtype StateT s m a = StateT {runStateT :: s -> m (a, s)}

instance Monad m => Functor (StateT s m) where fmap = liftM
instance Monad m => Applicative (StateT s m) where { pure x = StateT (\s -> return (x, s)); (<*>) = ap }
instance Monad m => Monad (StateT s m) where
  m >>= f = StateT (runStateT m >=> uncurry (runStateT . f))

data Failure = Overdrawn Int deriving (Eq)

book :: Int -> StateT Int (Either Failure) ()
book amount = do
  balance <- StateT (\s -> Right (s + amount, s + amount))
  when (balance < 0) $ StateT (const (Left (Overdrawn balance)))

constraint :: [Int] -> Bool
constraint amounts = runStateT (mapM_ book amounts) 2 == Left (Overdrawn (-2))

unknown :: Allocator [Int]
unknown = listOf 3 (oneOf [-3, -1, 2])
