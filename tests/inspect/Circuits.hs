-- Functions to be written as hardware.
module Circuits where

import Pleach

data Operation = Plus | Over | Skip deriving (Eq, Show)

data Größe = Klein | Groß Bool deriving (Eq, Show)

data Cell = Cell {wire :: Bool, größe :: Größe, op' :: Operation} deriving (Show)

alu :: Operation -> Int -> Int -> Maybe Int
alu Plus a b = Just (a + b)
alu Over a b = Just (a `div` b)
alu Skip _ _ = Nothing

größer :: Cell -> Größe
größer cell = if wire cell then größe cell else Groß (op' cell == Over)

-- Its name and those of its arguments are Verilog's keywords.
always :: Bool -> Bool -> Bool
always input begin = input && not begin

square :: Int -> Int
square n = n * n

-- The fields of `Left` and `Right` share an input of the allocator, and must not share a port.
isLit :: Either Bool (Maybe Bool) -> Bool
isLit (Left on) = on
isLit (Right setting) = setting == Just False

steps :: Int -> Int
steps 1 = 0
steps n = 1 + steps (if even n then n `div` 2 else n + 1)
