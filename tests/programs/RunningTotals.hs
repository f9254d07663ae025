-- A user's `Traversable`, with `mapAccumL` and `sequenceA`.
module RunningTotals where

import Data.Traversable
import Pleach

data Triple a = Triple a a a deriving (Eq, Show)

instance Functor Triple where fmap = fmapDefault
instance Foldable Triple where foldMap = foldMapDefault
instance Traversable Triple where traverse f (Triple a b c) = Triple <$> f a <*> f b <*> f c

constraint :: Triple Int -> Bool
constraint t = maximum totals == 3 && product t /= 0
  where
    (_, totals) = mapAccumL (\total x -> (total + x, total + x)) 0 t

unknown :: Allocator (Triple Int)
unknown = sequenceA (Triple number number number) where number = between (-1) 2
