-- Pay a postage exactly. A solution says how many of each stamp to use.
--
--   pleach solve examples/tutorial/Stamps.hs --param-file examples/params/letter.json
module Stamps where

import Pleach

data Letter = Letter {postage :: Int, stamps :: [Int]}

constraint :: Letter -> [Int] -> Bool
constraint letter counts = sum (zipWith (*) counts (stamps letter)) == postage letter

unknown :: Letter -> Allocator [Int]
unknown letter = traverse (\stamp -> between 0 (postage letter `div` stamp)) (stamps letter)
