noThen x = if x 1 else 2
noElse x = if x then 1
noOf x = case x
noIn = let x = 1
open = (1 + 2
mismatched = [1, 2)
extra = 1 + 2)
operand = 1 +
compare x = if x = 1 then 2 else 3
hole = f _
bareLambda = map \x -> x
arrow x = case x of 1 = 2
noAlternative x = case x of
lastBind = do { x <- xs }
update r = r {}
innerWhere = (x where x = 1)
reserved type = 1
strayBind = x <- xs
