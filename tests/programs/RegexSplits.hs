-- param: Cat (Star (Alt (Sym 'a') (Cat (Sym 'b') (Sym 'b')))) (Sym 'c')
-- A matcher whose star recurses on a shorter word.
module RegexSplits where

import Pleach

data Re = Sym Char | Alt Re Re | Cat Re Re | Star Re

splits :: [a] -> [([a], [a])]
splits xs = [splitAt n xs | n <- [0 .. length xs]]

constraint :: Re -> String -> Bool
constraint (Sym c) s = s == [c]
constraint (Alt a b) s = constraint a s || constraint b s
constraint (Cat a b) s = or [constraint a x && constraint b y | (x, y) <- splits s]
constraint (Star a) s = null s || or [constraint a x && constraint (Star a) y | (x@(_ : _), y) <- splits s]

unknown :: Re -> Allocator String
unknown _ = listUpTo 4 (oneOf "abc")
