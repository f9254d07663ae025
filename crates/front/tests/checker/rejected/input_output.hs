ask :: IO Int
ask = readLn

say text = putStrLn text

constraint :: Int -> Bool
constraint n = ask `seq` say "hi" `seq` print n `seq` read "3" == n
