{-# LANGUAGE FlexibleInstances, FlexibleContexts, InstanceSigs, ScopedTypeVariables #-}
{-# LANGUAGE KindSignatures #-}
module Classes where

class Shape a where
  corners :: a -> Int
  name :: a -> String
  name x = "a shape with " ++ show (corners x) ++ " corners"
  infixl 6 <+>
  (<+>) :: Shape b => a -> b -> Int
  x <+> y = corners x + corners y

class (Shape a, Eq a) => Regular a where
  unit :: a

data Square = Square deriving Eq
instance Shape Square where corners _ = 4
instance Regular Square where unit = Square
instance (Shape a, Shape b) => Shape (Either a b) where corners = either corners corners
instance {-# OVERLAPPING #-} Shape [Char] where corners = length
instance Shape a => Shape [a] where
  corners :: [a] -> Int
  corners xs = sum (map each xs) where
    each :: a -> Int
    each = corners

isUnit x = x == unit && corners x > 2
total = corners "abc" + corners [Square] + (Square <+> "x")

class Container f where
  empty :: f a
  insert :: a -> f a -> f a
  contents :: f a -> [a]
newtype Stack a = Stack [a]
instance Container Stack where
  empty = Stack []
  insert x (Stack xs) = Stack (x : xs)
  contents (Stack xs) = xs
fill :: Container f => [a] -> f a
fill = foldr insert empty

showInside :: Show (f Int) => f Int -> String
showInside = show

everything :: forall a. (Enum a, Bounded a) => a -> Int
everything _ = length ([minBound .. maxBound] :: [a])
scopedPattern (x :: Int) (ys :: [b]) = x + length (ys :: [b])

newtype Parser a = Parser { runParser :: String -> [(a, String)] }
instance Functor Parser where fmap f p = Parser $ \s -> [(f a, rest) | (a, rest) <- runParser p s]
instance Applicative Parser where { pure a = Parser (\s -> [(a, s)]); f <*> x = f >>= (<$> x) }
instance Monad Parser where p >>= f = Parser (concatMap (uncurry (runParser . f)) . runParser p)

newtype Fix f = Fix (f (Fix f))
cata :: Functor f => (f a -> a) -> Fix f -> a
cata algebra (Fix layer) = algebra (fmap (cata algebra) layer)
newtype Compose f g a = Compose (f (g a))
instance (Functor f, Functor g) => Functor (Compose f g) where
  fmap f (Compose x) = Compose (fmap (fmap f) x)
instance Num b => Num (a -> b) where
  f + g = \x -> f x + g x
  (*) = undefined; abs = undefined; signum = undefined; negate = undefined
  fromInteger = const . fromInteger

data Box a = Box a
instance Functor Box where
  fmap :: forall a b. (a -> b) -> Box a -> Box b
  fmap f (Box x) = Box y where
    y :: b
    y = f x

data Tag (f :: * -> *) = Tag
tagged = Tag :: Tag Maybe
