-- | Lets a file derive 'Generic', which @complete@ and @ofDepth@ need under GHC but not here.
module GHC.Generics (Generic) where

class Generic a
