-- | Allocators, which say what values the unknown may take, and the notation for claims.
module Pleach
  ( Allocator, oneOf, between, listOf, listUpTo, complete, ofDepth, (<|>)
  , Nat
  , Property, (==>), (===)
  ) where

import Pleach.Base.Allocator
import Pleach.Base.Monad
import Pleach.Base.Property
import Pleach.Builtin
