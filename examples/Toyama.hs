-- Find a loop in Toyama's rewrite system, over the data types of Bau and Waldmann's paper on CO4.
-- The unknown is a whole derivation with its evidence, so the constraint only has to check it.
--
--   pleach solve examples/Toyama.hs --param toyama
--
-- No loop has just two steps:
--
--   pleach solve examples/Toyama.hs --param toyama --unknown 'loops 2 2 toyama'
module Toyama where

import Pleach

data Name = X | Y deriving (Eq, Show, Enum, Bounded)

data Term = V Name | F Term Term Term | A | B | C deriving (Eq, Show)

data List a = Nil | Cons a (List a) deriving (Eq, Show)

data Pair a b = Pair a b deriving (Eq, Show)

data Rule = Rule Term Term deriving (Eq, Show)

type TRS = List Rule

-- | One of the three arguments of `F`. A list of these is a path from the root.
data Pos = Pos1 | Pos2 | Pos3 deriving (Eq, Show, Enum, Bounded)

type Substitution = List (Pair Name Term)

-- | A term, a rule, where and how the rule applies, and the result.
data Step = Step Term Rule (List Pos) Substitution Term deriving (Eq, Show)

type Derivation = List Step

-- | A derivation, and where and how its last term holds an instance of its first.
data Loop = Loop Derivation (List Pos) Substitution deriving (Eq, Show)

toyama :: TRS
toyama =
  Cons (Rule (F A B (V X)) (F (V X) (V X) (V X))) $
  Cons (Rule (F (V X) (V Y) C) (V X)) $
  Cons (Rule (F (V X) (V Y) C) (V Y)) Nil

constraint :: TRS -> Loop -> Bool
constraint _ (Loop Nil _ _) = False
constraint trs (Loop steps@(Cons (Step start _ _ _ _) _) path substitution) = derives start steps
  where
    derives term Nil = holdsAt path (apply substitution start) term
    derives term (Cons step@(Step from _ _ _ to) rest) =
      term == from && isValid trs step && derives to rest

isValid :: TRS -> Step -> Bool
isValid trs (Step from rule path substitution to) = anyOf fits trs
  where
    fits candidate@(Rule left right) =
      rule == candidate && replaces path (apply substitution left) (apply substitution right) from to

-- | Whether the last term is the one before it, with `new` in place of `old` at the path.
replaces :: List Pos -> Term -> Term -> Term -> Term -> Bool
replaces Nil old new from to = from == old && to == new
replaces (Cons pos path) old new (F a b c) (F a' b' c') =
  (pos == Pos1 || a == a') && (pos == Pos2 || b == b') && (pos == Pos3 || c == c')
    && replaces path old new (argument pos a b c) (argument pos a' b' c')
replaces _ _ _ _ _ = False

holdsAt :: List Pos -> Term -> Term -> Bool
holdsAt Nil part term = part == term
holdsAt (Cons pos path) part (F a b c) = holdsAt path part (argument pos a b c)
holdsAt _ _ _ = False

argument :: Pos -> Term -> Term -> Term -> Term
argument Pos1 a _ _ = a
argument Pos2 _ b _ = b
argument Pos3 _ _ c = c

apply :: Substitution -> Term -> Term
apply substitution (V name) = valueOf name substitution
apply substitution (F a b c) = F (apply substitution a) (apply substitution b) (apply substitution c)
apply _ constant = constant

valueOf :: Name -> Substitution -> Term
valueOf name Nil = V name
valueOf name (Cons (Pair key term) rest) = if name == key then term else valueOf name rest

anyOf :: (a -> Bool) -> List a -> Bool
anyOf _ Nil = False
anyOf holds (Cons x rest) = holds x || anyOf holds rest

unknown :: TRS -> Allocator Loop
unknown = loops 3 2

-- | Candidates with so many steps, whose terms have at most this depth.
loops :: Int -> Int -> TRS -> Allocator Loop
loops count depth trs = Loop <$> list (listOf count step) <*> path <*> substitution
  where
    step = Step <$> term depth <*> oneOf (elements trs) <*> path <*> substitution <*> term depth
    path = list (listUpTo depth complete)
    substitution = list (traverse (\name -> Pair name <$> term depth) [X, Y])
    list :: Allocator [a] -> Allocator (List a)
    list = fmap (foldr Cons Nil)

term :: Int -> Allocator Term
term 0 = V <$> complete <|> oneOf [A, B, C]
term depth = term 0 <|> F <$> term (depth - 1) <*> term (depth - 1) <*> term (depth - 1)

elements :: List a -> [a]
elements Nil = []
elements (Cons x rest) = x : elements rest
