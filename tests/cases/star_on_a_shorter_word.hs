-- run: solve --all
-- out: "ababababc"
-- run: solve --all -u 'listUpTo 10 (oneOf "abc")'
-- out: "ababababc"
data Regex = Letter Char | Then Regex Regex | Star Regex
matches :: Regex -> String -> Bool
matches (Letter c) word = word == [c]
matches (Then a b) word = or [matches a x && matches b y | i <- [0 .. length word], let (x, y) = splitAt i word]
matches (Star a) word = null word || or [matches a x && matches (Star a) y | i <- [1 .. length word], let (x, y) = splitAt i word]
constraint :: String -> Bool
constraint word = matches (Star (Letter 'a' `Then` Letter 'b') `Then` Letter 'c') word && length word == 9
