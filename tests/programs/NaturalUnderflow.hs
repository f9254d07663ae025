-- Subtraction below zero is undefined on `Nat`.
module NaturalUnderflow where

import Pleach

constraint :: (Nat, Nat) -> Bool
constraint (a, b) = a == 0 || a - b < 2

unknown :: Allocator (Nat, Nat)
unknown = ofDepth 4
