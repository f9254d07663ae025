-- Two kinds of brackets, checked with a stack.
module BalancedBrackets where

import Pleach

constraint :: String -> Bool
constraint = go []
  where
    go stack "" = null stack
    go stack ('(' : cs) = go (')' : stack) cs
    go stack ('[' : cs) = go (']' : stack) cs
    go (top : stack) (c : cs) = top == c && go stack cs
    go [] _ = False

unknown :: Allocator String
unknown = listOf 6 (oneOf "()[]")
