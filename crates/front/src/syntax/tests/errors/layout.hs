deeper x = a
  where
    a = 1
     b = 2
shallower x = a
  where
    a = 1
   b = 2
alternatives x = case x of
  Nothing -> 0
   Just y -> y
guards x
| x > 0 = 1
lateWhere = a
where a = 1
statements = do
  let x = 1
  in x
continued = do
  f x
   let y = 2
  g y
