-- Show that a term rewrite system does not terminate, by finding a loop: a derivation whose
-- last term contains an instance of its first. The system is the parameter.
--
--   pleach solve examples/Loops.hs --param-file examples/params/toyama.ari
--
-- It tries up to 3 steps on terms of depth 2. For more, add: --unknown 'loops 4 3'
module Loops where

import Data.List (nub)
import Data.Maybe (fromMaybe)
import Pleach

data Term = Var String | Fun String [Term] deriving (Eq, Show)

type Rule = (Term, Term)

type Substitution = [(String, Term)]

data Loop = Loop {start :: Term, steps :: [Term], closing :: Substitution} deriving (Eq, Show)

constraint :: [Rule] -> Loop -> Bool
constraint rules (Loop first later substitution) =
  not (null later)
    && and (zipWith (rewrites rules) (first : later) later)
    && last later `contains` apply substitution first

-- | Whether one step leads from a term to another, at the root or in one argument.
rewrites :: [Rule] -> Term -> Term -> Bool
rewrites rules from to = any atRoot rules || inside from to
  where
    atRoot (left, right) = case match left from of
      Just bindings -> apply bindings left == from && apply bindings right == to
      Nothing -> False
    inside (Fun f xs) (Fun g ys) = f == g && inOne xs ys
    inside _ _ = False
    inOne (x : xs) (y : ys) = (rewrites rules x y && xs == ys) || (x == y && inOne xs ys)
    inOne _ _ = False

-- | What stands where the pattern has its variables. The caller checks that repeated ones agree.
match :: Term -> Term -> Maybe Substitution
match (Var name) term = Just [(name, term)]
match (Fun _ patterns) (Fun _ terms) = matchAll patterns terms
  where
    matchAll [] _ = Just []
    matchAll (p : ps) (t : ts) = (++) <$> match p t <*> matchAll ps ts
    matchAll _ [] = Nothing
match _ _ = Nothing

apply :: Substitution -> Term -> Term
apply substitution (Var name) = fromMaybe (Var name) (lookup name substitution)
apply substitution (Fun f arguments) = Fun f (map (apply substitution) arguments)

contains :: Term -> Term -> Bool
contains term part = term == part || case term of
  Var _ -> False
  Fun _ arguments -> any (`contains` part) arguments

unknown :: [Rule] -> Allocator Loop
unknown = loops 3 2

-- | Candidates with up to so many steps, over the system's own symbols and variables.
loops :: Int -> Int -> [Rule] -> Allocator Loop
loops count depth rules =
  Loop <$> term depth <*> listUpTo count (term depth) <*> traverse binding variables
  where
    parts = concatMap subterms ([left | (left, _) <- rules] ++ [right | (_, right) <- rules])
    variables = nub [name | Var name <- parts]
    symbols = nub [(f, length arguments) | Fun f arguments <- parts]
    binding name = (,) name <$> term depth

    term :: Int -> Allocator Term
    term 0 = oneOf (map Var variables ++ [Fun f [] | (f, 0) <- symbols])
    term height =
      foldr (<|>) (term 0) [Fun f <$> listOf arity (term (height - 1)) | (f, arity) <- symbols, arity > 0]

subterms :: Term -> [Term]
subterms term@(Var _) = [term]
subterms term@(Fun _ arguments) = term : concatMap subterms arguments
