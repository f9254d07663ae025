-- run: solve --all
-- out: 2
-- out: 3
-- run: eval 'length [undefined, 1 `div` 0, head []]'
-- out: 3
-- run: eval '(1, undefined) == (2, 3)'
-- out: False
-- run: eval 'let loop n = loop (n + 1); x = loop 0 in if even 2 then 1 else x + x'
-- out: 1
constraint :: Int -> Bool
constraint n = fst (6 `div` n > 1, error "unused") && pick n
  where
    pick 1 = undefined
    pick _ = True
unknown = between (-2) 5
