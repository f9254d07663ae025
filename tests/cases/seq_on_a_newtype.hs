-- run: solve --entry forced --depth 1 --all
-- out: 1
-- run: solve --entry matched --depth 1 --all
-- out: 0
-- out: 1
-- run: eval 'endless `seq` ()' --max-recursion 1000
-- exit: 3
newtype Age = Age Nat
newtype Person = Person Age
data Team = Team !Person

-- A newtype adds no box, so it is undefined if its field is.
forced :: Nat -> Bool
forced n = case Team (Person (Age (1 `div` n))) of Team _ -> True

matched :: Nat -> Bool
matched n = case Person (Age (1 `div` n)) of Person (Age _) -> True

newtype Endless = Endless Endless
endless :: Endless
endless = Endless endless
