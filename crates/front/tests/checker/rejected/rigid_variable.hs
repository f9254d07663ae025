same :: a -> b -> a
same x y = y

outer :: [a] -> [a]
outer xs = inner
  where
    inner :: [a]
    inner = xs

escape x = let y :: b; y = x in ()
