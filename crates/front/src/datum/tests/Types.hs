module Types where

import Data.List.NonEmpty (NonEmpty (..))
import Data.Map (Map)
import Data.Monoid (Sum (..))
import Data.Ord (Down)
import Data.Set (Set)
import Pleach (Nat)

infixr 5 :+
infixl 7 `Times`

data Colour = Red | Green | Blue deriving (Eq, Ord, Show)
data Unit = Unit deriving Show
newtype Age = Age Int deriving Show
data Pair = Pair Int Bool deriving Show
data Point = Point {x, y :: Int, label :: Maybe String} deriving Show
data Figure = Empty | Circle Int | Box Int Int | Named {name :: String, (<\>) :: Figure} deriving Show
data Sums = Leaf Int | Sums :+ Sums | Int `Times` Int | (:-) Int Int deriving Show
data Peano = Z | S Peano deriving Show
newtype Loop = Loop (Maybe Loop)
data Nested a = Flat a | Nest (Nested (a, a))

data Term = Var String | App String [Term]
data Numbered = Node [Numbered] Symbol | Variable Nat
newtype Symbol = Symbol Int
data Rule = Rule Numbered Numbered
data List a = Cons a (List a) | Nil
newtype System = System (List Rule)
