#!/usr/bin/env runghc
{-# LANGUAGE BlockArguments, EmptyCase #-}
{-# OPTIONS_GHC -Wall #-}
module Every.Form (T (..), C (m, (<+>)), module M, M.size, (+++),) where

import qualified Data.Map as M hiding (map, (!))
import Data.Set qualified as S
import Prelude ()

infixr 5 +++, `Cons`

data T a = A | B !Int [a] | Maybe a :+ !a | a `Cons` T a | (:*) a a
  | R { x, y :: !Int
, z :: a -> a }
  deriving stock (Eq, Ord) deriving anyclass C
data Void
newtype Fix (f :: * -> *) = Fix (f (Fix f))
type Pair :: Type -> Type
type Pair a = (,) a a
default (Int)

class (Eq a, Show a) => C a where
  infixl 6 <+>
  m, (<+>) :: a -> a -> a
  m = (<+>)
instance {-# OVERLAPPING #-} C a => C ((->) b a) where
  m :: a
  f <+> _ = f
deriving newtype instance Eq (Fix f)
foreign import prim "Add" primAdd :: a -> a -> a

forall :: forall a. Eq a => [a] -> (a -> Bool) -> Bool
forall xs p = all p xs
größe ∷ Int → Int
größe = id do 1.5e3
(a, ~b) | True = (1, 2)
