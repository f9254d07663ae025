-- Instances with contexts, and a method chosen by its result type.
{-# LANGUAGE ScopedTypeVariables #-}
module Serialise where

import Pleach

class Code a where
  encode :: a -> [Bool]
  decode :: [Bool] -> Maybe (a, [Bool])

instance Code Bool where
  encode b = [b]
  decode bits = case bits of { [] -> Nothing; b : rest -> Just (b, rest) }

instance Code a => Code (Maybe a) where
  encode = maybe [False] ((True :) . encode)
  decode bits = do
    (present, rest) <- decode bits
    if present then (\(x :: a, after) -> (Just x, after)) <$> decode rest else pure (Nothing, rest)

instance (Code a, Code b) => Code (a, b) where
  encode (a, b) = encode a ++ encode b
  decode bits = do { (a, rest) <- decode bits; (b, after) <- decode rest; pure ((a, b), after) }

constraint :: [Bool] -> Bool
constraint bits = case decode bits of
  Just (value :: (Maybe Bool, Maybe (Maybe Bool)), _) -> encode value == bits
  Nothing -> False

unknown :: Allocator [Bool]
unknown = ofDepth 5
