-- run: solve --entry early --all
-- out: (False,False)
-- out: (False,True)
-- run: solve --entry skipped --all
-- out: (Just True,Nothing)
-- run: eval 'or [x * x > 50 | x <- [1 ..]]'
-- out: True
early :: (Bool, Bool) -> Bool
early (a, b) = not (and [x | x <- [a, error "inspected", b]])
skipped :: (Maybe Bool, Maybe Bool) -> Bool
skipped (a, b) = a /= Nothing && (and $ [x && i == 0 | (i, Just x) <- zip [0 ..] [a, b], let j = i, j < 2])
