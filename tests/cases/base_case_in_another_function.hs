-- run: eval '(count even tree, depthBy 2 tree, factorial 5, firstAbove 0, countDown 3, chains 1)'
-- out: (2,6,120,8,Just (),[[],[1]])
-- run: solve --entry commas
-- out: "a,a,a"
-- run: solve --entry sixth -u 'between 0 100000' --all
-- out: 6
-- run: solve --entry searched --all
-- out: [4,7]
-- run: eval 'runaway 1'
-- err: `runaway` does not end
-- exit: 3
import Control.Applicative
import Control.Monad
import Data.Maybe (fromMaybe)
import Pleach

data Rose = Rose {label :: Int, children :: [Rose]}
tree = Rose 1 [Rose 2 [], Rose 3 [Rose 4 []]]
count wanted = (+) <$> fromEnum . wanted . label <*> sum . map (count wanted) . children
depthBy step = (+ step) . maximum . (0 :) . map (depthBy step) . children

choose condition yes no = if condition then yes else no
factorial :: Integer -> Integer
factorial n = choose (n == 0) 1 (n * factorial (n - 1))
sixth n = n < 20 && factorial n == 720

firstAbove :: Int -> Int
firstAbove n = fromMaybe (firstAbove (n + 1)) (n <$ guard (n * n > 50))
countDown :: Int -> Maybe ()
countDown n = when (n > 0) (countDown (n - 1))
chains n = guard (n >= 0) >> ([] : map (n :) (chains (n - 1)))
atLeastSix :: Int -> Maybe Int
atLeastSix n = (guard (n > 5) >> Just n) <|> atLeastSix (n + 1)
searched ns@[a, b] = a > 3 && b > 3 && b < 9 && a < 9 && a + b == 11 && map atLeastSix ns == [Just 6, Just 7]
runaway :: Int -> Int
runaway n = max 1 (runaway (n + 1))

newtype Parser a = Parser {parse :: String -> Maybe (a, String)}
instance Functor Parser where fmap = liftM
instance Applicative Parser where
  pure x = Parser (\text -> Just (x, text))
  (<*>) = ap
instance Monad Parser where
  first >>= next = Parser (parse first >=> \(x, rest) -> parse (next x) rest)
instance Alternative Parser where
  empty = Parser (const Nothing)
  left <|> right = Parser (\text -> parse left text <|> parse right text)
char wanted = Parser (\text -> case text of c : rest | c == wanted -> Just (c, rest); _ -> Nothing)
sepBy1 item comma = (:) <$> item <*> (comma *> sepBy1 item comma <|> pure [])
commas text = parse (sepBy1 (char 'a') (char ',')) text == Just ("aaa", "")
