{-# LANGUAGE AllowAmbiguousTypes, FlexibleContexts, FlexibleInstances, MultiParamTypeClasses #-}
{-# LANGUAGE ScopedTypeVariables, TypeApplications, TypeFamilies, TypeOperators, UndecidableInstances #-}

-- | The values of a type, for @complete@ and @ofDepth@.
--
-- Nobody writes an instance. A type must derive 'Generic' or, failing that, 'Enum' and 'Bounded'.
module Pleach.Enumerable (Enumerable (..), Budget (..)) where

import Data.Kind (Type)
import Data.Typeable (Proxy (..), TypeRep, Typeable, typeRep, typeRepTyCon)
import GHC.Generics
import Numeric.Natural (Natural)

-- | The depth, if there is one, and the types around this place, innermost first,
-- each with the number of times that it may still recur.
data Budget = Budget (Maybe Int) [(TypeRep, Int)]

class Enumerable a where
  enumerate :: Budget -> [a]

instance Enumerable Int where
  enumerate budget = let depth = depthFor "Int" budget in [negate depth .. depth]

instance Enumerable Integer where
  enumerate budget = map toInteger (enumerate @Int budget)

instance Enumerable Natural where
  enumerate budget = map fromIntegral [0 .. depthFor "Nat" budget]

instance {-# OVERLAPPABLE #-} ByShape (Rep a) a => Enumerable a where
  enumerate = byShape @(Rep a)

depthFor :: String -> Budget -> Int
depthFor _ (Budget (Just depth) _) = depth
depthFor name _ = error ("under GHC, `complete` cannot list the type " ++ name ++ ": use `ofDepth`")

-- | Where a type has no 'Generic' instance, its @Rep@ does not reduce and only the first instance fits.
class ByShape (shape :: Type -> Type) a where
  byShape :: Budget -> [a]

instance {-# INCOHERENT #-} (Enum a, Bounded a) => ByShape shape a where
  byShape _ = [minBound .. maxBound]

instance {-# INCOHERENT #-} (Generic a, Typeable a, Rep a ~ D1 meta parts, Parts parts) => ByShape (D1 meta parts) a where
  byShape budget = [to value | Just inner <- [enter (typeRep (Proxy @a)) budget], value <- parts inner]

-- | When a type recurs, the types inside its last use start afresh. So does every list but a tail.
enter :: TypeRep -> Budget -> Maybe Budget
enter this budget@(Budget depth around) = case fromLastUse of
  [] -> Just (Budget depth ((this, depthFor (show this) budget) : around))
  (_, left) : outer
    | left > 0 -> Just (Budget depth ((this, left - 1) : outer))
    | otherwise -> Nothing
  where
    fromLastUse
      | isList && map fst (take 1 around) /= [this] = []
      | otherwise = dropWhile ((/= this) . fst) around
    isList = typeRepTyCon this == typeRepTyCon (typeRep (Proxy @[()]))

class Parts shape where
  parts :: Budget -> [shape x]

instance Parts V1 where
  parts _ = []

instance Parts U1 where
  parts _ = [U1]

instance Enumerable a => Parts (K1 tag a) where
  parts = map K1 . enumerate

instance Parts shape => Parts (M1 tag meta shape) where
  parts = map M1 . parts

instance (Parts left, Parts right) => Parts (left :+: right) where
  parts budget = map L1 (parts budget) ++ map R1 (parts budget)

instance (Parts left, Parts right) => Parts (left :*: right) where
  parts budget = (:*:) <$> parts budget <*> parts budget
