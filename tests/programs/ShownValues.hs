-- Negative numbers, records and operators, as `show` prints them.
module ShownValues where

import Pleach

infixr 5 :|:
data Chain = End | Maybe Int :|: Chain | Int `Times` Int | Named {label :: String, (%%) :: Int} deriving (Show)

constraint :: Chain -> Bool
constraint chain = '-' `elem` show chain

unknown :: Allocator Chain
unknown = end <|> (:|:) <$> (pure Nothing <|> Just <$> number) <*> end
  where
    number = oneOf [-1, 1]
    end = pure End <|> Times <$> number <*> number <|> Named "a" <$> number
