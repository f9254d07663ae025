-- A monadic parser that returns every parse, to find ambiguous inputs.
module ListOfSuccesses where

import Control.Monad
import Pleach

newtype P a = P (String -> [(a, String)])

run :: P a -> String -> [(a, String)]
run (P p) = p

instance Functor P where fmap = liftM
instance Applicative P where { pure x = P (\s -> [(x, s)]); (<*>) = ap }
instance Monad P where p >>= f = P (\s -> concat [run (f x) rest | (x, rest) <- run p s])

word :: String -> P String
word w = P (\s -> [(w, drop (length w) s) | take (length w) s == w])

piece :: P String
piece = P (\s -> concatMap (\w -> run (word w) s) ["a", "ab", "b", "ba"])

constraint :: String -> Bool
constraint s = length [() | (_, "") <- run (do { x <- piece; y <- piece; return (x, y) }) s] >= 2

unknown :: Allocator String
unknown = listUpTo 4 (oneOf "ab")
