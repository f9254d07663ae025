-- | The types and operations that the compiler knows by name. Every other module stands on this one.
--
-- Library code also runs on unknown values, where every branch of an unknown condition is run
-- and calls are memoised. So a function merges its accumulator first and recurses once, and walks
-- a list with a known counter instead of counting an unknown number down. It rebuilds a short
-- list that it has matched, as in @f [x] = [x]@: the variable would still stand for the longer ones.
module Pleach.Builtin where

infixr 3 &&
infixr 2 ||
infixr 0 `seq`

data Int
data Integer
data Nat
data Char
data IO a

data Bool = False | True

data Maybe a = Nothing | Just a

type String = [Char]

-- | From a position in the unknown to a value, or to 'Nothing' where the flags name none.
newtype Allocator a = Allocator (Int -> Maybe a)

foreign import prim "Add" primAdd :: n -> n -> n
foreign import prim "Subtract" primSubtract :: n -> n -> n
foreign import prim "Multiply" primMultiply :: n -> n -> n
foreign import prim "Quot" primQuot :: n -> n -> n
foreign import prim "Rem" primRem :: n -> n -> n
foreign import prim "Div" primDiv :: n -> n -> n
foreign import prim "Mod" primMod :: n -> n -> n
foreign import prim "Min" primMin :: n -> n -> n
foreign import prim "Max" primMax :: n -> n -> n
foreign import prim "BitAnd" primBitAnd :: n -> n -> n
foreign import prim "BitOr" primBitOr :: n -> n -> n
foreign import prim "BitXor" primBitXor :: n -> n -> n
foreign import prim "Abs" primAbs :: n -> n
foreign import prim "Convert" primConvert :: m -> n

foreign import prim "Equal" primEqual :: a -> a -> Bool
foreign import prim "Less" primLess :: a -> a -> Bool
foreign import prim "And" (&&) :: Bool -> Bool -> Bool
foreign import prim "Or" (||) :: Bool -> Bool -> Bool
foreign import prim "Not" not :: Bool -> Bool

foreign import prim "Seq" seq :: a -> b -> b
foreign import prim "Error" error :: [Char] -> a
foreign import prim "Undefined" undefined :: a
foreign import prim "Unspecified" primUnspecified :: a
foreign import prim "Delay" primDelay :: a -> a
foreign import prim "AssertKnown" assertKnown :: a -> a

foreign import prim "FirstCell" primFirstCell :: [a] -> [a]
foreign import prim "FirstIsPresent" primFirstIsPresent :: [a] -> Bool
foreign import prim "IsKnown" primIsKnown :: a -> Bool
foreign import prim "KnownCell" primKnownCell :: Int -> [a] -> [a]

foreign import prim "Child" primChild :: Int -> Int -> Int
foreign import prim "Flag" primFlag :: Int -> Bool
foreign import prim "Range" primRange :: Int -> n -> n -> n
foreign import prim "OfDepth" primOfDepth :: Int -> Int -> Maybe a
foreign import prim "Complete" primComplete :: Int -> Maybe a

otherwise :: Bool
otherwise = True

-- | A list that was filtered by an unknown condition has cells that may be absent. Matching on it
-- shifts every later element; this fold sees each cell once. Comprehensions are built from it.
foldrList :: (a -> b -> b) -> b -> [a] -> b
foldrList step end xs = case primFirstCell xs of
  [] -> end
  x : rest ->
    let later = foldrList step end rest
     in if primFirstIsPresent xs then step x later else later
