arity 0 = 1
arity m n = 2
brackets x:xs = x
negative -1 = 0
call (f x) = x
M.qualified = 1
data lower = A
data Colour = red
type Choice = A | B
newtype Pair = Pair Int Int
data Many = Many deriving Eq, Show
class Small Int
instance Eq Colour
  (==) a b = True
context :: Int => Int
infixl 10 +++
let x = 1
import Data.List
