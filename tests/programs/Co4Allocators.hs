-- CO4's allocators for lists and tuples.
module Co4Allocators where

import CO4.Prelude.Nat

type Wide = ((Nat, Bool), ([Nat], [Nat], [Nat]), (Bool, Bool, Bool, Bool), ((), (), (), (), Nat))

constraint :: Wide -> Bool
constraint ((a, flag), (xs, ys, zs), (p, _, _, _), (_, _, _, _, b)) =
  assertKnown p && flag == null xs && eqNat (plusNat a b) (nat 8 4) && geNat (sum ys) (timesNat (nat 2) (sum zs))

unknown :: Allocator Wide
unknown = knownTuple4 (knownTuple2 (uNat 2) complete) lists (knownTuple4 yes yes yes yes) units
  where
    lists = knownTuple3 (knownNil `union` knownCons bit knownNil) (kList 2 bit) (allocatorList [bit])
    units = knownTuple5 complete complete complete complete bit
    bit = uNat 1
    yes = fromKnown True
