-- ghc: no
-- A file without imports sees Pleach, and its own names win.
data Maybe a = Nothing | Just a | Both a a deriving (Eq, Show)
data Nat = Z | S Nat deriving (Eq, Ord)

map :: Int -> Int
map n = n + 1

(>>=) :: Int
(>>=) = 3

unknown :: Allocator [Maybe Nat]
unknown = do
  n <- between 1 (map 2)
  listOf n (knownJust (knownS knownZ) <|> pure Nothing)
