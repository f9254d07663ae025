-- Everything that needs IO is ignored.
module Main (main, constraint) where

import Control.Exception (evaluate)
import Control.Monad (forM_)
import System.Environment (getArgs)
import System.IO
import Text.Printf (printf)

type Action = IO ()

constraint :: Int -> Bool
constraint n = n * n == 49

output :: FilePath
output = "out.txt"

banner :: Action
banner = hSetBuffering stdout NoBuffering

ordered = compare
rounds = 10

report n = putStrLn (show n ++ " is a solution")
reportAll ns = mapM_ report ns

main = do
  banner
  print rounds
  print (ordered "a" "b")
  [limit] <- map read <$> getArgs
  reportAll (filter constraint [0 .. limit])
  forM_ [1.5 :: Double] $ \x -> evaluate x >>= printf "%f\n"
