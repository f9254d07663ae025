-- QuickCheck's notation. Every claim in `true` holds, and none in `false` does.
module Claims where

import Test.QuickCheck

true :: [Property]
true =
  [ property True, False ==> False, 'a' === 'a', 'a' =/= 'b', True .&&. True, False .||. True
  , conjoin [True, True], disjoin [False, True], counterexample "" True, label "" True
  ]

false :: [Property]
false =
  [ property False, True ==> 'a' === 'b', 'a' =/= 'a', True .&&. False, False .||. False
  , conjoin [True, False], disjoin [False], classify True "" False, collect 'a' False
  ]
