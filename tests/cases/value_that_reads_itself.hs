-- run: eval '(take 8 primes, fibonacci 50, stairs 10)'
-- out: ([2,3,5,7,11,13,17,19],20365011074,274)
-- run: solve --entry tenth -u 'between 0 30' --all
-- out: 9
-- run: solve --entry grown -u 'between 0 100' --all
-- out: 7
import Data.Array
import qualified Data.Map as Map
import Pleach
primes :: [Int]
primes = 2 : filter isPrime [3, 5 ..]
  where
    isPrime n = all (\p -> n `mod` p /= 0) (takeWhile (\p -> p * p <= n) primes)
tenth n = primes !! n == 29
fibonacci :: Int -> Integer
fibonacci n = table ! n
  where
    table = array (0, n) ([(0, 1), (1, 1)] ++ [(i, table ! (i - 1) + table ! (i - 2)) | i <- [2 .. n]])
stairs :: Int -> Integer
stairs n = table Map.! n
  where
    table = Map.fromList ((0, 1) : [(i, sum [table Map.! (i - k) | k <- [1 .. min 3 i]]) | i <- [1 .. n]])
grown :: Int -> Bool
grown start = table ! 5 == 224
  where
    table = array (0, 5 :: Int) ((0, start) : [(i, 2 * table ! (i - 1)) | i <- [1 .. 5]])
