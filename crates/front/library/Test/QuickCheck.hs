-- | QuickCheck's notation for claims, without its generators. Labels change no verdict.
module Test.QuickCheck
  ( Property, Testable (property), (==>), (===), (=/=), (.&&.), (.||.)
  , conjoin, disjoin, counterexample, label, classify, collect
  ) where

import Pleach.Base.Property
import Prelude

infix 4 =/=
infixr 1 .&&., .||.

(=/=) :: Eq a => a -> a -> Property
x =/= y = property (x /= y)

(.&&.), (.||.) :: (Testable a, Testable b) => a -> b -> Property
first .&&. second = property (isTrue first && isTrue second)
first .||. second = property (isTrue first || isTrue second)

conjoin, disjoin :: Testable claim => [claim] -> Property
conjoin = property . all isTrue
disjoin = property . any isTrue

counterexample, label :: Testable claim => String -> claim -> Property
counterexample _ = property
label _ = property

classify :: Testable claim => Bool -> String -> claim -> Property
classify _ _ = property

collect :: Testable claim => a -> claim -> Property
collect _ = property
