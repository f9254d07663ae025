import qualified Data.Set as Set

total :: [Int] -> Int
total values = lenght valeus + head (sort values) + frobnicate

table :: Map.Map Int Intt
table = Map.empty

distinct = Set.fromLst "abc" == singleton 'a'
