-- Matches with many arms, whose results are constructors, functions or undefined.
module ManyConstructors where

import Pleach

data Code
  = C0 | C1 | C2 | C3 | C4 | C5 | C6 | C7 | C8 | C9
  | C10 | C11 | C12 | C13 | C14 | C15 | C16 | C17 | C18 | C19
  | C20 | C21 | C22 | C23 | C24 | C25 | C26 | C27 | C28 | C29
  | C30 | C31 | C32 | C33 | C34 | C35 | C36 | C37 | C38 | C39
  deriving (Eq, Ord, Show, Enum, Bounded)

constraint :: Code -> Bool
constraint code = code == C39 || last (show (succ code)) == '0' || (code /= C0 && pred code < C2)

unknown :: Allocator Code
unknown = oneOf [minBound ..]
