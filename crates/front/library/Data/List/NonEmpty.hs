-- | Lists with at least one element. Import it qualified.
module Data.List.NonEmpty
  ( NonEmpty ((:|)), nonEmpty, fromList, toList, singleton, cons, (<|), uncons
  , head, tail, last, init, length, (!!)
  , map, reverse, intersperse, sort, sortBy, sortWith, insert, nub, nubBy
  , scanl, scanr, scanl1, scanr1, inits, tails, iterate, repeat, cycle, unfoldr
  , take, drop, splitAt, takeWhile, dropWhile, span, break, filter, partition
  , group, groupBy, groupWith, groupAllWith, isPrefixOf, zip, zipWith, unzip, transpose, xor
  ) where

import Data.Function (on)
import qualified Data.List as List
import Data.Ord (comparing)
import qualified Pleach.Base.Foldable as Foldable
import Prelude hiding
  ( break, cycle, drop, dropWhile, filter, head, init, iterate, last, length, map, repeat, reverse
  , scanl, scanl1, scanr, scanr1, span, splitAt, tail, take, takeWhile, unzip, zip, zipWith, (!!)
  )

infixl 9 !!
infixr 5 :|, <|

data NonEmpty a = a :| [a] deriving (Eq, Ord, Show)

instance Semigroup (NonEmpty a) where
  (x :| xs) <> ys = x :| (xs ++ toList ys)

instance Functor NonEmpty where
  fmap = map

instance Applicative NonEmpty where
  pure = singleton
  fs <*> xs = fromList (toList fs <*> toList xs)

instance Monad NonEmpty where
  xs >>= continue = fromList (toList xs >>= toList . continue)

instance Foldable NonEmpty where
  foldr step end xs = foldr step end (toList xs)

instance Traversable NonEmpty where
  traverse action (x :| xs) = (:|) <$> action x <*> traverse action xs

nonEmpty :: [a] -> Maybe (NonEmpty a)
nonEmpty [] = Nothing
nonEmpty (x : xs) = Just (x :| xs)

fromList :: [a] -> NonEmpty a
fromList [] = error "`NonEmpty.fromList` of an empty list"
fromList (x : xs) = x :| xs

toList :: NonEmpty a -> [a]
toList xs = head xs : tail xs

asList :: ([a] -> [b]) -> NonEmpty a -> NonEmpty b
asList f xs = fromList (f (toList xs))

singleton :: a -> NonEmpty a
singleton x = x :| []

cons, (<|) :: a -> NonEmpty a -> NonEmpty a
cons x xs = x :| toList xs
(<|) = cons

uncons :: NonEmpty a -> (a, Maybe (NonEmpty a))
uncons xs = (head xs, nonEmpty (tail xs))

head, last :: NonEmpty a -> a
head (x :| _) = x
last = List.last . toList

tail, init :: NonEmpty a -> [a]
tail (_ :| xs) = xs
init = List.init . toList

length :: NonEmpty a -> Int
length = List.length . toList

(!!) :: NonEmpty a -> Int -> a
xs !! index = toList xs List.!! index

map :: (a -> b) -> NonEmpty a -> NonEmpty b
map f xs = f (head xs) :| List.map f (tail xs)

reverse, cycle :: NonEmpty a -> NonEmpty a
reverse = asList List.reverse
cycle = asList List.cycle

intersperse :: a -> NonEmpty a -> NonEmpty a
intersperse = asList . List.intersperse

sort :: Ord a => NonEmpty a -> NonEmpty a
sort = asList List.sort

sortBy :: (a -> a -> Ordering) -> NonEmpty a -> NonEmpty a
sortBy = asList . List.sortBy

sortWith :: Ord key => (a -> key) -> NonEmpty a -> NonEmpty a
sortWith = sortBy . comparing

insert :: (Foldable t, Ord a) => a -> t a -> NonEmpty a
insert x = fromList . List.insert x . Foldable.toList

nub :: Eq a => NonEmpty a -> NonEmpty a
nub = asList List.nub

nubBy :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty a
nubBy = asList . List.nubBy

scanl :: Foldable t => (b -> a -> b) -> b -> t a -> NonEmpty b
scanl step start = fromList . List.scanl step start . Foldable.toList

scanr :: Foldable t => (a -> b -> b) -> b -> t a -> NonEmpty b
scanr step end = fromList . List.scanr step end . Foldable.toList

scanl1, scanr1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanl1 = asList . List.scanl1
scanr1 = asList . List.scanr1

inits, tails :: Foldable t => t a -> NonEmpty [a]
inits = fromList . List.inits . Foldable.toList
tails = fromList . List.tails . Foldable.toList

iterate :: (a -> a) -> a -> NonEmpty a
iterate step = fromList . List.iterate step

repeat :: a -> NonEmpty a
repeat = fromList . List.repeat

unfoldr :: (seed -> (a, Maybe seed)) -> seed -> NonEmpty a
unfoldr step seed = fromList (List.unfoldr (fmap step) (Just seed))

take, drop :: Int -> NonEmpty a -> [a]
take count = List.take count . toList
drop count = List.drop count . toList

splitAt :: Int -> NonEmpty a -> ([a], [a])
splitAt count = List.splitAt count . toList

takeWhile, dropWhile, filter :: (a -> Bool) -> NonEmpty a -> [a]
takeWhile holds = List.takeWhile holds . toList
dropWhile holds = List.dropWhile holds . toList
filter holds = List.filter holds . toList

span, break, partition :: (a -> Bool) -> NonEmpty a -> ([a], [a])
span holds = List.span holds . toList
break holds = List.break holds . toList
partition holds = List.partition holds . toList

group :: (Foldable t, Eq a) => t a -> [NonEmpty a]
group = groupBy (==)

groupBy :: Foldable t => (a -> a -> Bool) -> t a -> [NonEmpty a]
groupBy same = List.map fromList . List.groupBy same . Foldable.toList

groupWith :: (Foldable t, Eq key) => (a -> key) -> t a -> [NonEmpty a]
groupWith key = groupBy ((==) `on` key)

groupAllWith :: Ord key => (a -> key) -> [a] -> [NonEmpty a]
groupAllWith key = groupWith key . List.sortOn key

isPrefixOf :: Eq a => [a] -> NonEmpty a -> Bool
isPrefixOf prefix = List.isPrefixOf prefix . toList

zip :: NonEmpty a -> NonEmpty b -> NonEmpty (a, b)
zip = zipWith (,)

zipWith :: (a -> b -> c) -> NonEmpty a -> NonEmpty b -> NonEmpty c
zipWith f = asList . List.zipWith f . toList

unzip :: Functor f => f (a, b) -> (f a, f b)
unzip pairs = (fmap fst pairs, fmap snd pairs)

transpose :: NonEmpty (NonEmpty a) -> NonEmpty (NonEmpty a)
transpose = asList (List.map fromList . List.transpose . List.map toList)

xor :: NonEmpty Bool -> Bool
xor = foldr (/=) False
