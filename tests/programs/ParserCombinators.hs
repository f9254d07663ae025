-- param: 3
-- Finds the texts that a combinator parser reads as a given number.
module ParserCombinators where

import Control.Applicative
import Data.Char (digitToInt, isDigit)
import Pleach

newtype Parser a = Parser {parse :: String -> Maybe (a, String)}

instance Functor Parser where
  fmap f p = Parser $ \s -> fmap (\(x, rest) -> (f x, rest)) (parse p s)

instance Applicative Parser where
  pure x = Parser $ \s -> Just (x, s)
  pf <*> px = Parser $ \s -> case parse pf s of
    Nothing -> Nothing
    Just (f, rest) -> parse (fmap f px) rest

instance Alternative Parser where
  empty = Parser (const Nothing)
  p <|> q = Parser $ \s -> parse p s <|> parse q s

satisfy :: (Char -> Bool) -> Parser Char
satisfy ok = Parser next
  where
    next (c : cs) | ok c = Just (c, cs)
    next _ = Nothing

total :: Parser Int
total = (+) <$> digit <*> (sum <$> many (satisfy (== '+') *> digit))
  where
    digit = digitToInt <$> satisfy isDigit

constraint :: Int -> String -> Bool
constraint n text = parse total text == Just (n, "")

unknown :: Int -> Allocator String
unknown _ = listUpTo 5 (oneOf "123+")
