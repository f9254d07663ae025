roundTrip :: Int -> Int
roundTrip n = fromEnum (toEnum n)
