-- run: solve --why
-- exit: 1
-- run: solve --why --entry misnamed
-- exit: 1
data Bool = True | False

data Light = Red | Amber | Green

both :: Bool -> Bool -> Bool
both x y = case x of
  False -> False
  True -> y

-- Not a conjunction, whatever its name.
and2 :: Bool -> Bool -> Bool
and2 True _ = True
and2 False y = y

isRed, isGreen, isLight :: Light -> Bool
isRed light = case light of {Red -> True; _ -> False}
isGreen light = case light of {Green -> True; _ -> False}
isLight _ = True

constraint, misnamed :: Light -> Bool
constraint light = isRed light `both` isLight light `both` isGreen light
misnamed light = isRed light `both` and2 (isGreen light) False
