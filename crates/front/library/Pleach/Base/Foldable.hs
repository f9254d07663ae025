-- | Containers that can be folded or traversed. Every default goes through 'toList',
-- so all containers get the list folds' care for absent cells.
module Pleach.Base.Foldable where

import Pleach.Base.Function
import Pleach.Base.List
import Pleach.Base.Monad
import Pleach.Base.Monoid
import Pleach.Base.Num
import Pleach.Base.Order
import Pleach.Builtin

infix 4 `elem`, `notElem`

class Foldable t where
  fold :: Monoid m => t m -> m
  foldMap, foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldr, foldr' :: (a -> b -> b) -> b -> t a -> b
  foldl, foldl' :: (b -> a -> b) -> b -> t a -> b
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  toList :: t a -> [a]
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum, minimum :: Ord a => t a -> a
  sum, product :: Num a => t a -> a

  fold xs = foldMap id xs
  foldMap f xs = foldr (\x later -> f x <> later) mempty xs
  foldMap' f xs = foldl' (\acc x -> acc <> f x) mempty xs
  foldr step end xs = foldrList step end (foldMap (\x -> [x]) xs)
  foldr' step end xs = foldr (\x later -> seq later (step x later)) end xs
  foldl step start xs = foldlList step start (toList xs)
  foldl' step start xs = strictFoldlList step start (toList xs)
  foldr1 step xs = foldr1List step (toList xs)
  foldl1 step xs = reduceList (error "`foldl1` of an empty list") step (toList xs)
  toList xs = foldr (:) [] xs
  null xs = nullList (toList xs)
  length xs = lengthList (toList xs)
  elem x xs = elemList x (toList xs)
  maximum xs = reduceList (error "`maximum` of an empty list") max (toList xs)
  minimum xs = reduceList (error "`minimum` of an empty list") min (toList xs)
  sum xs = sumList (toList xs)
  product xs = foldlList (*) 1 (toList xs)

instance Foldable [] where
  foldr = foldrList
  foldl = foldlList
  foldl' = strictFoldlList
  foldr1 = foldr1List
  toList xs = xs
  null = nullList
  length = lengthList
  elem = elemList
  sum = sumList

instance Foldable Maybe where
  foldr step end found = maybe end (\x -> step x end) found

instance Foldable ((,) w) where
  foldr step end (_, x) = step x end

and :: Foldable t => t Bool -> Bool
and xs = allList id (toList xs)

or :: Foldable t => t Bool -> Bool
or xs = anyList id (toList xs)

all :: Foldable t => (a -> Bool) -> t a -> Bool
all holds xs = allList holds (toList xs)

any :: Foldable t => (a -> Bool) -> t a -> Bool
any holds xs = anyList holds (toList xs)

notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem x xs = not (elem x xs)

concat :: Foldable t => t [a] -> [a]
concat xss = foldrList (++) [] (toList xss)

concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
concatMap f xs = concatMapList f (toList xs)

mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ action xs = foldr (\x later -> action x >> later) (return ()) xs

sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ actions = mapM_ id actions

class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)

  traverse action xs = sequenceA (fmap action xs)
  sequenceA actions = traverse id actions
  mapM action xs = traverse action xs
  sequence actions = sequenceA actions

instance Traversable [] where
  traverse action xs = foldrList (\x later -> liftA2 (:) (action x) later) (pure []) xs

instance Traversable Maybe where
  traverse _ Nothing = pure Nothing
  traverse action (Just x) = fmap Just (action x)

instance Traversable ((,) w) where
  traverse action (output, x) = fmap (\y -> (output, y)) (action x)
