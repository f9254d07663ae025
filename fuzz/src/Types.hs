import Data.Map (Map)
import Data.Set (Set)
import Pleach (Nat)

-- | Each part is optional, so that a short input reaches any of them.
data Value = Value
  { n :: Maybe (Int, Integer, Nat)
  , t :: Maybe (Char, String, Bool)
  , m :: Maybe (Map Int Value)
  , k :: Maybe (Map String (Set [Integer]))
  , e :: Maybe (Either Colour [Tree])
  }

data Colour = R | G

data Tree = L | W Int | N Tree Tree | F {f :: Value}

data Term = Var Int | App String [Term]

value :: Value
value = undefined

system :: [(Term, Term)]
system = []
