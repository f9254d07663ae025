-- | CO4's names, for GHC. Either of its two modules brings them all.
module CO4.Prelude (module CO4.Prelude.Nat) where

import CO4.Prelude.Nat
