-- What derived methods and corners of the syntax give, one answer for each line.
{-# LANGUAGE BangPatterns, DeriveTraversable, GeneralizedNewtypeDeriving, RecordWildCards #-}
module DerivedMethods where

import Data.Ix
import Pleach

infixr 5 :+:

data Day = Mon | Tue | Wed deriving (Eq, Ord, Show, Enum, Bounded, Ix)
data Cell = Cell Day Bool deriving (Eq, Ord, Show, Bounded, Ix)
data Term a = a :+: Term a | a `Times` Int | (:\\) a a | Named {label :: String, (%%) :: a} | End
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)
data Perfect a = Leaf a | Twice (Maybe (a, Int, [a])) deriving (Show, Functor, Foldable, Traversable)
newtype Cont a = Cont ((a -> Int) -> Int) deriving (Functor)
newtype Age = Age Int deriving (Eq, Ord, Show, Num, Enum, Real, Integral)

data Sum = Literal Integer | Minus Sum | Other deriving (Show)

instance Num Sum where
  fromInteger = Literal
  negate = Minus
  _ + _ = Other
  _ * _ = Other
  abs = id
  signum = id

terms :: [Term Int]
terms = [(-1) :+: 2 :+: End, (-3) `Times` (-4), (:\\) (-5) 6, Named "n" (-7), End]

observations :: [String]
observations =
  [ show (map Just terms)
  , show [compare a b | a <- terms, b <- terms]
  , show (map (fmap negate) terms, map sum terms, traverse (\n -> [n, 0]) (head terms))
  , show (succ Mon, pred Wed, [Tue ..], [Wed, Tue ..], [Mon, Wed ..], map fromEnum [minBound .. Wed])
  , show (range (minBound, Cell Tue True), index (minBound, maxBound) (Cell Wed False))
  , show (inRange (Tue, Wed) Mon, index (Tue, Wed) Wed, maxBound :: (Day, (), Cell))
  , show (foldr (:) [] perfect, fmap succ perfect, traverse (\c -> ([c], ())) perfect)
  , show (case fmap (+ 1) (Cont ($ 2)) of Cont run -> run (* 10))
  , show (Age 7 `divMod` 2, [Age 1, 3 .. 6], toInteger (negate (Age 2)))
  , show (-1 :: Sum)
  , show (let lazy ~(a, ~(Just _)) = a in lazy ('a', Nothing))
  , show (let (a, ~(Just _)) = ('b', Nothing); !c = a in c)
  , show (let Named {..} = (terms !! 3) {label = "m"} in (label, (%%)))
  , show (do { (n, Just m) <- [(1, Just 'x'), (2, Nothing)]; let { k = n + 1 :: Int }; [(k, m)] })
  ]
  where
    perfect = Twice (Just ('a', 0, "bc"))

constraint :: String -> Bool
constraint _ = True

unknown :: Allocator String
unknown = oneOf observations
