-- | Values as text, character for character as GHC prints them.
module Pleach.Base.Show where

import Pleach.Base.Enum
import Pleach.Base.Function
import Pleach.Base.Integral
import Pleach.Base.List
import Pleach.Base.Num
import Pleach.Base.Order
import Pleach.Base.Text
import Pleach.Builtin

type ShowS = String -> String

class Show a where
  showsPrec :: Int -> a -> ShowS
  show :: a -> String
  showList :: [a] -> ShowS

  showsPrec _ x after = show x ++ after
  show x = showsPrec 0 x ""
  showList [] after = '[' : ']' : after
  showList (x : rest) after =
    '[' : shows x (foldrList (\y later -> ',' : shows y later) (']' : after) rest)

shows :: Show a => a -> ShowS
shows x after = showsPrec 0 x after

showChar :: Char -> ShowS
showChar c after = c : after

showString :: String -> ShowS
showString text after = text ++ after

showParen :: Bool -> ShowS -> ShowS
showParen isNeeded inner after = if isNeeded then '(' : inner (')' : after) else inner after

deriving instance Show Bool
deriving instance Show Ordering
deriving instance Show a => Show (Maybe a)

instance Show () where
  show () = "()"

instance Show a => Show [a] where
  showsPrec _ xs after = showList xs after

instance Show Int where
  showsPrec precedence n = showsPrec precedence (toInteger n)

instance Show Nat where
  showsPrec _ n = showDigits (toInteger n)

instance Show Integer where
  showsPrec precedence n after
    | n < 0 = showParen (precedence > 6) (showChar '-' . showDigits (abs n)) after
    | otherwise = showDigits (abs n) after

showDigits :: Integer -> ShowS
showDigits n after = if n < 10 then text else showDigits (n `div` 10) text
  where
    text = primConvert (48 + n `mod` 10) : after

instance Show Char where
  showsPrec _ '\'' after = "'\\''" ++ after
  showsPrec _ c after = '\'' : showLitChar c ('\'' : after)
  showList text after = '"' : foldrList escape ('"' : after) text
    where
      escape c later = if c == '"' then '\\' : '"' : later else showLitChar c later

showLitChar :: Char -> ShowS
showLitChar c after
  | c == '\\' = '\\' : '\\' : after
  | c >= ' ' && c <= '~' = c : after
  | c == '\DEL' = "\\DEL" ++ after
  | c > '\DEL' = '\\' : shows (fromEnum c) (separatedFrom isDigit)
  | c == '\SO' = "\\SO" ++ separatedFrom (== 'H')
  | otherwise = '\\' : controlNames !! fromEnum c ++ after
  where
    -- An empty escape keeps the next character from being read as part of this one.
    separatedFrom wouldJoin = if anyList wouldJoin (take 1 after) then "\\&" ++ after else after

controlNames :: [String]
controlNames =
  words "NUL SOH STX ETX EOT ENQ ACK a b t n v f r SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US"
