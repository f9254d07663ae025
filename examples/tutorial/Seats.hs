-- Seat three guests in a row. The first step of docs/tutorial.md.
--
--   pleach solve examples/tutorial/Seats.hs
module Seats where

data Guest = Ada | Ben | Cyd deriving (Eq, Show)

constraint :: (Guest, Guest, Guest) -> Bool
constraint (left, middle, right) =
  all (`elem` [left, middle, right]) [Ada, Ben, Cyd]
    && Ada `notElem` [left, right]
    && left /= Ben
