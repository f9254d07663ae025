data Suit = Hearts | Spades | Hearts
type Suit = Int

f :: Int
f :: Int
f = 1
g = 2
f = 3

lenght :: Int
length' = let a = 1; a = 2 in a

infixl 5 <+>

data Cat = Cat { name :: String }
data Dog = Dog { name :: String }
