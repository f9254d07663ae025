-- run: check
-- exit: 2
{-# LANGUAGE ConstraintKinds, DuplicateRecordFields, PartialTypeSignatures #-}
type Key a = Ord a

data Cat = Cat { name :: String }
data Dog = Dog { name :: String }

same :: _ -> Bool
same x = x
