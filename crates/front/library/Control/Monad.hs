-- | Effects that may depend on earlier results.
module Control.Monad
  ( Functor (fmap, (<$)), Monad ((>>=), (>>), return), MonadFail (fail), MonadPlus (mzero, mplus)
  , mapM, mapM_, forM, forM_, sequence, sequence_, (=<<), (>=>), (<=<), forever, void
  , join, msum, mfilter, filterM, mapAndUnzipM, zipWithM, zipWithM_
  , foldM, foldM_, replicateM, replicateM_, guard, when, unless
  , liftM, liftM2, liftM3, liftM4, liftM5, ap, (<$!>), (<$>)
  ) where

import Data.Foldable (foldlM, forM_, msum, sequenceA_)
import Data.Functor (void)
import Data.Traversable (forM)
import Pleach.Base.Monad
import Pleach.Builtin (primDelay)
import Prelude

infixl 4 <$!>
infixr 1 >=>, <=<

(>=>) :: Monad m => (a -> m b) -> (b -> m c) -> a -> m c
(>=>) first second x = first x >>= second

(<=<) :: Monad m => (b -> m c) -> (a -> m b) -> a -> m c
second <=< first = first >=> second

forever :: Applicative f => f a -> f b
forever action = action *> primDelay (forever action)

join :: Monad m => m (m a) -> m a
join nested = nested >>= id

guard :: Alternative f => Bool -> f ()
guard condition = if condition then pure () else empty

when :: Applicative f => Bool -> f () -> f ()
when condition action = if condition then action else pure ()

unless :: Applicative f => Bool -> f () -> f ()
unless condition = when (not condition)

mfilter :: MonadPlus m => (a -> Bool) -> m a -> m a
mfilter keep action = action >>= \x -> if keep x then return x else mzero

filterM :: Applicative f => (a -> f Bool) -> [a] -> f [a]
filterM keep = foldr (\x -> liftA2 (\isKept later -> if isKept then x : later else later) (keep x)) (pure [])

mapAndUnzipM :: Applicative f => (a -> f (b, c)) -> [a] -> f ([b], [c])
mapAndUnzipM action xs = fmap unzip (traverse action xs)

zipWithM :: Applicative f => (a -> b -> f c) -> [a] -> [b] -> f [c]
zipWithM action xs ys = sequenceA (zipWith action xs ys)

zipWithM_ :: Applicative f => (a -> b -> f c) -> [a] -> [b] -> f ()
zipWithM_ action xs ys = sequenceA_ (zipWith action xs ys)

foldM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldM = foldlM

foldM_ :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m ()
foldM_ step start xs = void (foldlM step start xs)

replicateM :: Applicative f => Int -> f a -> f [a]
replicateM count action = sequenceA (replicate count action)

replicateM_ :: Applicative f => Int -> f a -> f ()
replicateM_ count action = sequenceA_ (replicate count action)

-- These use only '>>=' and 'return', because instances define 'fmap' and '<*>' by them.
liftM :: Monad m => (a -> r) -> m a -> m r
liftM f action = action >>= \x -> return (f x)

ap :: Monad m => m (a -> b) -> m a -> m b
ap functions action = functions >>= \f -> liftM f action

liftM2 :: Monad m => (a -> b -> r) -> m a -> m b -> m r
liftM2 f a b = a >>= \x -> liftM (f x) b

liftM3 :: Monad m => (a -> b -> c -> r) -> m a -> m b -> m c -> m r
liftM3 f a b c = a >>= \x -> liftM2 (f x) b c

liftM4 :: Monad m => (a -> b -> c -> d -> r) -> m a -> m b -> m c -> m d -> m r
liftM4 f a b c d = a >>= \x -> liftM3 (f x) b c d

liftM5 :: Monad m => (a -> b -> c -> d -> e -> r) -> m a -> m b -> m c -> m d -> m e -> m r
liftM5 f a b c d e = a >>= \x -> liftM4 (f x) b c d e

(<$!>) :: Monad m => (a -> b) -> m a -> m b
f <$!> action = action >>= \x -> return $! f x
