data Colour = Red | Green | Blue
data Tree = Leaf | Node Tree Tree | Int :+ Int
data Figure = Circle {radius :: Int} | Dot

constructor Red = 1
constructor Blue = 2

nested (Just Leaf) = 0
nested (Just (Node _ _)) = 1
nested Nothing = 2

columns [] _ = 0
columns (_ : _) True = 1

short xs = case xs of
  [] -> 0
  _ : _ : _ -> 1

pair = \(a, Left b) -> a + b

numbers 0 = 1
numbers 1 = 1

characters ('a' : _) = 1
characters "" = 0

guards n
  | n > 0 = 1

someGuards Nothing = 0
someGuards (Just n) | n > 0 = 1

local xs = first + length rest
  where
    first : rest = xs

complete (True, _) = 0
complete (_, True) = 1
complete (False, False) = 2

completeGuards n
  | n > 0 = 1
  | (a, b) <- divMod n 2, let c = a + b = c

filtered xs = [x | Just x <- xs]

inDo xs = do
  Just x <- xs
  [x]
