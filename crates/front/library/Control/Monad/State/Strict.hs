-- | The same as "Control.Monad.State".
module Control.Monad.State.Strict (module Control.Monad.State) where

import Control.Monad.State
