-- A file that also serves as a GHC program.
module WithMain where

import Pleach

constraint :: (Ordering, Maybe Bool, Either () Bool) -> Bool
constraint (order, found, choice) = compare found (either (const Nothing) Just choice) == order

unknown :: Allocator (Ordering, Maybe Bool, Either () Bool)
unknown = complete

main :: IO ()
main = do
  putStrLn "two plus two"
  print (2 + 2 :: Int)
