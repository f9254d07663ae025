class Sized a where
  size :: a -> Int
  zero :: Int

class Chicken a => Egg a
class Egg a => Chicken a

data Coin = Heads | Tails

instance Sized Coin where
  sise _ = 1
instance Sized Coin
instance Ord Coin where
  compare _ _ = EQ
instance Show Bool

instance Show Coin where
  show :: Coin -> Int
  show _ = "coin"
