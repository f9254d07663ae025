-- A user's `Num` instance, with literals and literal patterns.
module ModularRing where

import Pleach

newtype Mod7 = Mod7 Int deriving (Eq, Show)

instance Num Mod7 where
  Mod7 a + Mod7 b = Mod7 ((a + b) `mod` 7)
  Mod7 a * Mod7 b = Mod7 (a * b `mod` 7)
  negate (Mod7 a) = Mod7 (negate a `mod` 7)
  fromInteger n = Mod7 (fromInteger (n `mod` 7))
  abs = id
  signum _ = 1

constraint :: (Mod7, Mod7) -> Bool
constraint (x, y) = case x ^ 3 - y * y + sum [x, 9] of
  0 -> True
  _ -> False

unknown :: Allocator (Mod7, Mod7)
unknown = let element = Mod7 <$> between 0 6 in (,) <$> element <*> element
