data Color = Red | Blue
data Pixel = Blank | Colored Color

isBlue :: Pixel -> Bool
isBlue p = case p of
  Coloured c -> True
  Purple -> False
