-- A type checker that reports errors in `Either`.
{-# LANGUAGE LambdaCase #-}
module TypeErrors where

import Pleach

data Type = TInt | TBool deriving (Eq, Show)
data Expr = N Int | B Bool | If Expr Expr Expr | IsZero Expr deriving (Show)

typeOf :: Expr -> Either String Type
typeOf = \case
  N _ -> pure TInt
  B _ -> pure TBool
  IsZero e -> TBool <$ expect TInt e
  If c t e -> do
    expect TBool c
    result <- typeOf t
    expect result e
    pure result

expect :: Type -> Expr -> Either String ()
expect wanted e = typeOf e >>= \found ->
  if found == wanted then Right () else Left ("expected " ++ show wanted)

constraint :: Expr -> Bool
constraint e = typeOf e == Left "expected TInt"

unknown :: Allocator Expr
unknown = If <$> small <*> small <*> small
  where
    atom = oneOf [N 0, B True]
    small = atom <|> IsZero <$> atom
