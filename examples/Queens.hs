-- Place n queens on an n by n board so that none attacks another.
-- A solution lists each row's column.
--
--   pleach solve examples/Queens.hs --param 8
module Queens where

import Pleach

constraint :: Int -> [Int] -> Bool
constraint _ columns =
  and [ a /= b && abs (a - b) /= j - i
      | (i, a) <- zip [0 ..] columns, (j, b) <- zip [0 ..] columns, i < j ]

unknown :: Int -> Allocator [Int]
unknown n = listOf n (between 1 n)
