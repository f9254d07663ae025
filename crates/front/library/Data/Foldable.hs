-- | Containers that can be folded to one value.
module Data.Foldable
  ( Foldable
      ( fold, foldMap, foldMap', foldr, foldr', foldl, foldl', foldr1, foldl1
      , toList, null, length, elem, maximum, minimum, sum, product
      )
  , foldlM, foldrM, traverse_, for_, sequenceA_, asum, mapM_, forM_, sequence_, msum
  , concat, concatMap, and, or, any, all, maximumBy, minimumBy, notElem, find
  ) where

import Pleach.Base.Foldable
import Pleach.Base.Monad
import Pleach.List.Search (find)
import Pleach.List.Sort (maximumBy, minimumBy)
import Prelude

foldlM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldlM step start xs = go (toList xs) start
  where
    go [] acc = return acc
    go (x : rest) acc = step acc x >>= go rest

foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b
foldrM step end xs = foldlM (flip step) end (reverse (toList xs))

traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
traverse_ action = foldr (\x later -> action x *> later) (pure ())

for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
for_ xs action = traverse_ action xs

forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
forM_ xs action = mapM_ action xs

sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
sequenceA_ = traverse_ id

asum :: (Foldable t, Alternative f) => t (f a) -> f a
asum = foldr (<|>) empty

msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
msum = foldr mplus mzero
