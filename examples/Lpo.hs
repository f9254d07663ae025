-- Prove that a term rewrite system terminates: rank its symbols so that every rule decreases
-- in the lexicographic path order. Symbols may share a rank.
--
--   pleach solve examples/Lpo.hs --param-file examples/params/ackermann.ari
--
-- `greater` is the textbook definition, which takes exponential time when it is run as it stands.
-- Pleach remembers calls, so each pair of subterms is encoded once.
module Lpo where

import Data.Maybe (fromJust)
import Data.Set (Set)
import qualified Data.Set as Set
import Pleach

data Term symbol = Var String | Fun symbol [Term symbol] deriving (Eq, Show)

type Rule = (Term String, Term String)

-- | Each symbol with its rank. A higher rank comes first in the order.
type Precedence = [(String, Int)]

constraint :: [Rule] -> Precedence -> Bool
constraint rules precedence = all decreases rules
  where
    decreases (left, right) = ranked left `greater` ranked right
    ranked (Var name) = Var name
    ranked (Fun symbol arguments) = Fun (fromJust (lookup symbol precedence)) (map ranked arguments)

-- | The order, on terms whose symbols are ranks. On those, `==` is the order's equivalence.
greater :: Term Int -> Term Int -> Bool
greater (Var _) _ = False
greater s@(Fun f ss) t = any (\part -> part == t || part `greater` t) ss || case t of
  Var _ -> False
  Fun g ts -> all (s `greater`) ts && f >= g && (f > g || lexGreater ss ts)

lexGreater :: [Term Int] -> [Term Int] -> Bool
lexGreater [] _ = False
lexGreater _ [] = True
lexGreater (s : ss) (t : ts) = s `greater` t || (s == t && lexGreater ss ts)

unknown :: [Rule] -> Allocator Precedence
unknown rules = traverse (\symbol -> (,) symbol <$> rank) symbols
  where
    rank = between 1 (length symbols)
    symbols = Set.toList (Set.unions [symbolsOf left <> symbolsOf right | (left, right) <- rules])

symbolsOf :: Term String -> Set String
symbolsOf (Var _) = Set.empty
symbolsOf (Fun symbol arguments) = Set.insert symbol (Set.unions (map symbolsOf arguments))
