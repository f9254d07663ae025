-- run: solve --entry flat --depth 1 --all
-- out: Just False
-- out: Just True
-- run: solve --entry nested --depth 1 --all
-- out: Nothing
-- out: Just True

-- The first clause shows that the second cannot match. The second still inspects its first argument.
pick :: Bool -> Int -> Bool
pick _ 2 = False
pick False 1 = False
pick _ _ = True

flat :: Maybe Bool -> Bool
flat choice = pick (maybe undefined id choice) 0

pickInside :: Maybe Bool -> Ordering -> Bool
pickInside _ LT = False
pickInside (Just True) EQ = False
pickInside _ _ = True

nested :: Maybe Bool -> Bool
nested choice = pickInside (fmap (|| undefined) choice) GT
