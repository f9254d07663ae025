-- run: count --entry isTree -u 'listOf 14 complete' --max-gates 1000000
-- out: 377
-- run: count --entry dominates -u 'listOf 24 complete' --max-gates 100000
-- out: 3
-- run: solve --entry stillKnown --all
-- out: True
-- run: solve --entry harmless --all
-- out: (False,False)
-- out: (True,False)
import qualified Data.Set as Set
import CO4.Prelude (assertKnown)
import Pleach
-- A fan: a path of seven nodes, each also joined to a hub. The last edge joins the hub to itself.
edges :: [(Int, Int)]
edges = [(0, v) | v <- [1 .. 7]] ++ [(v, v + 1) | v <- [1 .. 6]] ++ [(0, 0)]
isTree picks = length chosen == 7 && Set.size (reach (Set.singleton 0)) == 8
  where
    chosen = [edge | (edge, True) <- zip edges picks]
    near v = [b | (a, b) <- chosen, a == v] ++ [a | (a, b) <- chosen, b == v]
    reach seen =
      let more = Set.union seen (Set.fromList (concatMap near (Set.toList seen)))
       in if more == seen then seen else reach more
data Key = Key Int | Poison deriving (Eq)
instance Ord Key where
  compare (Key a) (Key b) = compare a b
harmless (one, poison) = Set.size (Set.fromList ([Key 1 | one] ++ [Poison | poison] ++ [Key 2])) > 0
dominates picks = length chosen == 8 && Set.size (Set.fromList (concatMap around chosen)) == 24
  where
    chosen = [v | (v, True) <- zip [0 :: Int ..] picks]
    around v = [(v + step) `mod` 24 | step <- [-1, 0, 1]]
stillKnown flag = case if flag then [3, 4, 5 :: Int] else [] of
  _ : x : _ -> assertKnown x == 4
  _ -> False
