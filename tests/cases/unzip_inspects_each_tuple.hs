-- run: solve --entry pairs --all
-- out: True
-- run: solve --entry quadruples --all
-- out: True
-- run: eval 'take 2 (snd (unzip (zip [1 ..] (cycle "ab"))))'
-- out: "ab"
import Data.List (unzip4)
pairs b = length (snd (unzip [if b then (b, b) else undefined])) == 1
quadruples b = case unzip4 [if b then (b, b, b, b) else undefined] of (xs, _, _, _) -> length xs == 1
