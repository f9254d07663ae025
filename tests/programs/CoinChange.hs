-- param: 23
-- Ways to pay an amount, where each bound depends on the coin.
module CoinChange where

import Pleach

coins :: [Integer]
coins = [2, 5, 10]

constraint :: Integer -> [Integer] -> Bool
constraint amount = (amount ==) . sum . zipWith (*) coins

unknown :: Integer -> Allocator [Integer]
unknown amount = mapM (between 0 . div amount) coins
