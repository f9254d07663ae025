-- A program with jumps, run on fuel.
{-# LANGUAGE NamedFieldPuns #-}
module RegisterMachine where

import Pleach

data Instr = Inc | Dec | JumpIfPositive Int deriving (Show)
data Machine = Machine {pc, acc, ticks :: Int}

run :: [Instr] -> Machine -> Maybe Int
run code m@Machine {pc, acc, ticks}
  | pc >= length code = Just ticks
  | ticks >= 8 = Nothing
  | otherwise = run code $ case code !! pc of
      Inc -> next {acc = acc + 1}
      Dec -> next {acc = acc - 1}
      JumpIfPositive to | acc > 0 -> next {pc = to}
      _ -> next
  where
    next = m {pc = pc + 1, ticks = ticks + 1}

constraint :: [Instr] -> Bool
constraint code = run code (Machine 0 2 0) > Just 3

unknown :: Allocator [Instr]
unknown = listOf 3 (oneOf [Inc, Dec] <|> JumpIfPositive <$> between 0 2)
