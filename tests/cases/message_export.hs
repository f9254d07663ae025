-- run: encode --format verilog --entry increment
-- exit: 2
-- run: encode --format verilog --entry flipper
-- exit: 2
-- run: encode --format aiger --entry on
-- exit: 2
-- run: encode --entry increment
-- exit: 2
-- run: encode --json
-- exit: 2
-- out: {"status":"error","message":"`--json` takes stdout, so the formula needs a file: give `-o FILE`"}
-- run: encode -o /dev/null
-- run: encode --depth 1 -o /dev/full
-- exit: 2
-- run: decode --depth 1 --model /dev/null
-- exit: 2
-- run: count --max-unfolding 5
-- exit: 3
-- run: profile --grow n --from 5 --to 3
-- exit: 2
constraint :: [Bool] -> Bool
constraint = or

increment :: Integer -> Integer
increment = (+ 1)

flipper :: Bool -> Maybe (Bool -> Bool)
flipper flips = Just (/= flips)

on :: Bool
on = True
