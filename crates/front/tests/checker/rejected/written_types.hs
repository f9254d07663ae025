data Box = Box a
type Loop = [Loop]
type Pair a = (a, a)

unapplied :: Pair -> Int
unapplied _ = 0

asType :: Num -> Int
asType _ = 0

asClass :: Int a => a
asClass = undefined

unused :: Eq b => Int
unused = 0

hole :: _ -> Int
hole _ = 0
