-- | Combinators on functions, pairs and 'Maybe' that need no class.
module Pleach.Base.Function where

import Pleach.Builtin

infixr 9 .
infixr 0 $, $!

id :: a -> a
id x = x

const :: a -> b -> a
const x _ = x

(.) :: (b -> c) -> (a -> b) -> a -> c
(.) outer inner x = outer (inner x)

flip :: (a -> b -> c) -> b -> a -> c
flip f y x = f x y

($) :: (a -> b) -> a -> b
f $ x = f x

($!) :: (a -> b) -> a -> b
f $! x = seq x (f x)

until :: (a -> Bool) -> (a -> a) -> a -> a
until isDone step x = if isDone x then x else until isDone step (step x)

asTypeOf :: a -> a -> a
asTypeOf x _ = x

errorWithoutStackTrace :: String -> a
errorWithoutStackTrace message = error message

fst :: (a, b) -> a
fst (x, _) = x

snd :: (a, b) -> b
snd (_, y) = y

curry :: ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f pair = f (fst pair) (snd pair)

maybe :: b -> (a -> b) -> Maybe a -> b
maybe fallback _ Nothing = fallback
maybe _ f (Just x) = f x
