-- | Zipping and unzipping four to seven lists.
module Pleach.List.Zip where

import Prelude

zip4 :: [a] -> [b] -> [c] -> [d] -> [(a, b, c, d)]
zip4 = zipWith4 (,,,)

zipWith4 :: (a -> b -> c -> d -> r) -> [a] -> [b] -> [c] -> [d] -> [r]
zipWith4 combine first bs cs = zipWith ($) (zipWith3 combine first bs cs)

unzip4 :: [(a, b, c, d)] -> ([a], [b], [c], [d])
unzip4 rows =
  ( [x | (x, _, _, _) <- rows]
  , [x | (_, x, _, _) <- rows]
  , [x | (_, _, x, _) <- rows]
  , [x | (_, _, _, x) <- rows]
  )

zip5 :: [a] -> [b] -> [c] -> [d] -> [e] -> [(a, b, c, d, e)]
zip5 = zipWith5 (,,,,)

zipWith5 :: (a -> b -> c -> d -> e -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [r]
zipWith5 combine first bs cs ds = zipWith ($) (zipWith4 combine first bs cs ds)

unzip5 :: [(a, b, c, d, e)] -> ([a], [b], [c], [d], [e])
unzip5 rows =
  ( [x | (x, _, _, _, _) <- rows]
  , [x | (_, x, _, _, _) <- rows]
  , [x | (_, _, x, _, _) <- rows]
  , [x | (_, _, _, x, _) <- rows]
  , [x | (_, _, _, _, x) <- rows]
  )

zip6 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [(a, b, c, d, e, f)]
zip6 = zipWith6 (,,,,,)

zipWith6 :: (a -> b -> c -> d -> e -> f -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [r]
zipWith6 combine first bs cs ds es = zipWith ($) (zipWith5 combine first bs cs ds es)

unzip6 :: [(a, b, c, d, e, f)] -> ([a], [b], [c], [d], [e], [f])
unzip6 rows =
  ( [x | (x, _, _, _, _, _) <- rows]
  , [x | (_, x, _, _, _, _) <- rows]
  , [x | (_, _, x, _, _, _) <- rows]
  , [x | (_, _, _, x, _, _) <- rows]
  , [x | (_, _, _, _, x, _) <- rows]
  , [x | (_, _, _, _, _, x) <- rows]
  )

zip7 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [(a, b, c, d, e, f, g)]
zip7 = zipWith7 (,,,,,,)

zipWith7 :: (a -> b -> c -> d -> e -> f -> g -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [r]
zipWith7 combine first bs cs ds es fs = zipWith ($) (zipWith6 combine first bs cs ds es fs)

unzip7 :: [(a, b, c, d, e, f, g)] -> ([a], [b], [c], [d], [e], [f], [g])
unzip7 rows =
  ( [x | (x, _, _, _, _, _, _) <- rows]
  , [x | (_, x, _, _, _, _, _) <- rows]
  , [x | (_, _, x, _, _, _, _) <- rows]
  , [x | (_, _, _, x, _, _, _) <- rows]
  , [x | (_, _, _, _, x, _, _) <- rows]
  , [x | (_, _, _, _, _, x, _) <- rows]
  , [x | (_, _, _, _, _, _, x) <- rows]
  )
