{-# LANGUAGE PatternSynonyms, QuasiQuotes #-}
data Expr a where { Lit :: Int -> Expr Int }
data Box = forall a. Box a
data Eq a => Set a = Set [a]
data a :+: b = L a | R b
newtype Age = Age Int deriving Show via Int
type family Element c
class Convert a b
class Named a where { default name :: a -> String }
rank :: (forall a. a -> a) -> Int
same :: (a ~ b) => a -> b
sized :: Vector 3
applied = minBound @Int
view (length -> n) = n
successor (n + 1) = n
parallel = [(x, y) | x <- xs | y <- ys]
pattern Zero = 0
quoted = [text|abc|]
foreign import ccall "sin" sine :: Double -> Double
qualifiedView (Map.lookup 1 -> Just n) = n
