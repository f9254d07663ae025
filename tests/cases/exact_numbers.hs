-- run: eval '(2 ^ 100, 2 ^ 59 - 1 + 1 :: Int, maxBound :: Int, (-7) `divMod` 2, (-7) `quotRem` 2)'
-- out: (1267650600228229401496703205376,576460752303423488,9223372036854775807,(-4,1),(-3,-1))
-- run: solve --all
-- out: 4611686018427387905
constraint :: Integer -> Bool
constraint n = 4 * n == 2 ^ 64 + 4
unknown = between 0 (2 ^ 70)
