-- A field that only one constructor has, and a record that lacks a field.
module PartialFields where

import Pleach

data Account = Guest {visits :: Int} | Member {visits :: Int, credit :: Int} deriving (Show)

constraint :: Account -> Bool
constraint account = visits account == visits Member {visits = 0} || credit account < 0

unknown :: Allocator Account
unknown = Guest <$> between 0 2 <|> Member <$> between 0 2 <*> between (-1) 1
