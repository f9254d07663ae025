-- run: solve --all
-- out: (True,Red,1)
-- out: (True,Red,2)
-- out: (True,Green,1)
-- out: (True,Green,2)
-- out: (True,Blue,1)
-- out: (True,Blue,2)
-- run: solve -n 1 -u 'pure (True, Red, 7) <|> pure (True, Red, 7)'
-- out: (True,Red,7)
data Colour = Red | Green | Blue
constraint :: (Bool, Colour, Int) -> Bool
constraint (a, _, _) = a
unknown = (,,) <$> complete <*> complete <*> between 1 2
