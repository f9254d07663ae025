-- The n queens again, with numbers built by hand from zero and successor.
-- A solution lists each row's column, counted from zero.
--
--   pleach solve examples/QueensPeano.hs --param 8
module QueensPeano where

import Pleach

data Peano = Z | S Peano deriving (Eq, Show)

constraint :: Int -> [Peano] -> Bool
constraint _ = allSafe

allSafe :: [Peano] -> Bool
allSafe [] = True
allSafe (queen : below) = safe queen (S Z) below && allSafe below

-- | Whether a queen spares those below it, of which the first is so many rows away.
safe :: Peano -> Peano -> [Peano] -> Bool
safe _ _ [] = True
safe queen distance (other : below) =
  queen /= other
    && add distance queen /= other
    && add distance other /= queen
    && safe queen (S distance) below

add :: Peano -> Peano -> Peano
add Z n = n
add (S m) n = S (add m n)

unknown :: Int -> Allocator [Peano]
unknown n = listOf n (atMost (n - 1))

atMost :: Int -> Allocator Peano
atMost 0 = pure Z
atMost n = pure Z <|> S <$> atMost (n - 1)
