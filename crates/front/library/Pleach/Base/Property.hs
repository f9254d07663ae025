-- | QuickCheck's notation for claims. A property is a truth value: a failed premise makes it true.
module Pleach.Base.Property where

import Pleach.Base.Order
import Pleach.Builtin

infix 4 ===
infixr 0 ==>

newtype Property = Property Bool

class Testable claim where
  property :: claim -> Property

instance Testable Bool where
  property = Property

instance Testable Property where
  property claim = claim

isTrue :: Testable claim => claim -> Bool
isTrue claim = case property claim of
  Property truth -> truth

(==>) :: Testable claim => Bool -> claim -> Property
premise ==> claim = Property (not premise || isTrue claim)

(===) :: Eq a => a -> a -> Property
x === y = Property (x == y)
