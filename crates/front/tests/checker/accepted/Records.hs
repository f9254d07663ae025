{-# LANGUAGE RecordWildCards, NamedFieldPuns #-}
module Records where

data Person a = Adult { name :: String, age :: Int, extra :: a } | Child { name :: String, age :: Int }
data Box a b = Box { content :: a, tag :: b }

birthday p = p { age = age p + 1 }
rename name p = p { name }
retag :: Box a Int -> Box a String
retag box = box { tag = show (tag box) }
describe Adult { name, age = 0 } = name
describe Child {..} = name ++ show age
describe Adult {} = "someone"
make name = let age = 3 in Child {..}
unpack box = content where Box {..} = box
Box { tag = topTag } = Box { tag = 'x', content = () }
nested box = box { content = (content box) { age = 1 } }
isJust' Just {} = True
isJust' _ = False
