-- | Kinds of characters, and their cases.
--
-- The answers cover Latin-1 and the basic Greek and Cyrillic letters. For other characters
-- they are unspecified, so that no verdict rests on a guess.
module Data.Char
  ( Char, ord, chr, digitToInt, intToDigit, showLitChar
  , isControl, isSpace, isLower, isUpper, isAlpha, isLetter, isAlphaNum, isPrint
  , isDigit, isOctDigit, isHexDigit, isMark, isNumber, isPunctuation, isSymbol, isSeparator
  , isAscii, isLatin1, isAsciiUpper, isAsciiLower
  , toUpper, toLower, toTitle
  ) where

import Pleach.Base.Show (showLitChar)
import Pleach.Base.Text (isDigit, isSpace)
import Pleach.Builtin (primUnspecified)
import Prelude

ord :: Char -> Int
ord = fromEnum

chr :: Int -> Char
chr = toEnum

-- | Whether a character lies in one of the ranges, each given by its first and last.
within :: String -> Char -> Bool
within (low : high : others) c = (low <= c && c <= high) || within others c
within _ _ = False

ifCovered :: Char -> a -> a
ifCovered c answer
  | within "\0\xFF\x391\x3A1\x3A3\x3A9\x3B1\x3C9\x410\x44F" c = answer
  | otherwise = primUnspecified

isAscii, isLatin1, isAsciiUpper, isAsciiLower, isControl, isOctDigit, isHexDigit :: Char -> Bool
isAscii c = c <= '\x7F'
isLatin1 c = c <= '\xFF'
isAsciiUpper = within "AZ"
isAsciiLower = within "az"
isControl = within "\0\x1F\x7F\x9F"
isOctDigit = within "07"
isHexDigit = within "09AFaf"

isUpper, isLower, isAlpha, isLetter, isAlphaNum, isNumber :: Char -> Bool
isUpper c = ifCovered c (within "AZ\xC0\xD6\xD8\xDE\x391\x3A9\x410\x42F" c)
isLower c = ifCovered c (within "az\xB5\xB5\xDF\xF6\xF8\xFF\x3B1\x3C9\x430\x44F" c)
isAlpha c = isLower c || isUpper c || c == '\xAA' || c == '\xBA'
isLetter = isAlpha
isAlphaNum c = isAlpha c || isNumber c
isNumber c = ifCovered c (within "09\xB2\xB3\xB9\xB9\xBC\xBE" c)

isPrint, isMark, isPunctuation, isSymbol, isSeparator :: Char -> Bool
isPrint c = ifCovered c (not (isControl c) && c /= '\xAD')
isMark c = ifCovered c False
isPunctuation c = ifCovered c (c `elem` "!\"#%&'()*,-./:;?@[\\]_{}\xA1\xA7\xAB\xB6\xB7\xBB\xBF")
isSymbol c = isPrint c && not (isAlphaNum c || isPunctuation c || isSpace c)
isSeparator c = (isSpace c && not (isControl c)) || c == '\x2028' || c == '\x2029'

toUpper :: Char -> Char
toUpper c
  | not (isLower c) || c == '\xDF' = c
  | c == '\xB5' = '\x39C'
  | c == '\xFF' = '\x178'
  | c == '\x3C2' = '\x3A3'
  | otherwise = chr (ord c - 32)

toTitle :: Char -> Char
toTitle = toUpper

toLower :: Char -> Char
toLower c = if isUpper c then chr (ord c + 32) else c

digitToInt :: Char -> Int
digitToInt c
  | isDigit c = ord c - ord '0'
  | within "af" c = ord c - ord 'a' + 10
  | within "AF" c = ord c - ord 'A' + 10
  | otherwise = error "`digitToInt` of a character that is no hexadecimal digit"

intToDigit :: Int -> Char
intToDigit n
  | n < 0 || n > 15 = error "`intToDigit` of a number outside 0 to 15"
  | otherwise = "0123456789abcdef" !! n
