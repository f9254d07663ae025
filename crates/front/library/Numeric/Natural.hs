-- | GHC's name for 'Nat'.
module Numeric.Natural (Natural) where

import Pleach.Builtin (Nat)

type Natural = Nat
