-- run: solve --entry repeated -u 'listOf 30 (between 1 5)' --all --max-gates 500000
-- out: [1,2,2,2,2,2,2,2,2,2,2,2,2,2,2,2,2,2,2,2,2,2,2,2,2,2,2,2,2,2]
-- run: solve --entry nested --max-gates 500000
-- out: "((((((((((((((()))))))))))))))"
-- run: count --entry split -u 'listOf 16 complete' --max-gates 500000
-- out: 526
import Pleach
balanced :: String -> Bool
balanced text = go text []
  where
    go [] open = null open
    go (c : rest) open | c `elem` "([" = go rest (c : open)
    go (')' : rest) ('(' : open) = go rest open
    go (']' : rest) ('[' : open) = go rest open
    go _ _ = False
nested text = length text == 30 && balanced text && all (== '(') (take 15 text)
split :: [Bool] -> Bool
split sides = go sides [1 :: Int ..] [] []
  where
    go [] _ left right = sum left == sum right && length left == 8
    go (True : rest) (w : ws) left right = go rest ws (w : left) right
    go (False : rest) (w : ws) left right = go rest ws left (w : right)
firsts :: [Int] -> [Int]
firsts = go []
  where
    go _ [] = []
    go seen (x : rest) | x `elem` seen = go seen rest
    go seen (x : rest) = x : go (x : seen) rest
repeated xs = firsts xs == [1, 2] && length (filter (== 2) xs) == 29
