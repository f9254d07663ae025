-- Keys that a trie of bits holds.
module Trie where

import Pleach

data Trie = Trie {accepts :: Bool, zero, one :: Maybe Trie}

blank :: Trie
blank = Trie False Nothing Nothing

add :: [Bool] -> Trie -> Trie
add [] t = t {accepts = True}
add (False : bs) t = t {zero = Just (add bs (maybe blank id (zero t)))}
add (True : bs) t = t {one = Just (add bs (maybe blank id (one t)))}

nodes :: Trie -> Int
nodes t = 1 + sum (fmap nodes (zero t)) + sum (fmap nodes (one t))

constraint :: ([Bool], [Bool]) -> Bool
constraint (a, b) = nodes (add a (add b blank)) == 4

unknown :: Allocator ([Bool], [Bool])
unknown = ofDepth 3
