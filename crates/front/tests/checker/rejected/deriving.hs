data Color = Red | Green
data Pixel = Pixel Color deriving (Eq, Enum, Functor)
data Rule = Rule (Int -> Int) | Stop deriving (Show, Bounded, Num)
data Test a = Test (a -> Bool) deriving Functor
