; The library functions that generated programs use, as lazy as GHC's.
;
; (:: name parameter... result)  lets the generator call it; a name may have several types.
; (= (name pattern...) body)     is a clause for the evaluator. A name without one is a primitive.
;
; A type variable's letter is its class: a b c any, o p Ord, n m Integral, e Enum, s Score.
; A literal is an Int, and takes on the type of the other operand or of the call's result.
; A name in quotes is any Haskell expression.

; Functions, truth values, pairs and options

(= (id x) x)
(:: const a b a) (= (const x _) x)
(:: flip (-> a b c) b a c) (= (flip f x y) (f y x))
(:: . (-> b c) (-> a b) a c) (= (. f g x) (f (g x)))
(:: $ (-> a b) a b) (= ($ f x) (f x))
(:: seq o a a)
(:: until (-> n Bool) (-> n n) n n) (= (until done f x) (if (done x) x (until done f (f x))))
(:: not Bool Bool) (= (not x) (if x False True))
(:: && Bool Bool Bool) (= (&& x y) (if x y False))
(:: || Bool Bool Bool) (= (|| x y) (if x True y))
(:: fst (Pair a b) a) (= (fst (, x _)) x)
(:: snd (Pair a b) b) (= (snd (, _ y)) y)
(:: uncurry (-> a b c) (Pair a b) c) (= (uncurry f pair) (f (fst pair) (snd pair)))
(:: maybe b (-> a b) (Maybe a) b) (= (maybe none _ Nothing) none) (= (maybe _ f (Just x)) (f x))
(:: fromMaybe a (Maybe a) a) (= (fromMaybe none option) (maybe none id option))
(:: fromJust (Maybe a) a) (= (fromJust (Just x)) x)
(:: isJust (Maybe a) Bool) (= (isJust option) (maybe False (const True) option))
(:: fmap (-> a b) (Maybe a) (Maybe b)) (= (fmap f option) (maybe Nothing (. Just f) option))
(:: mplus (Maybe a) (Maybe a) (Maybe a)) (= (mplus first second) (maybe second Just first))
(:: =<< (-> a (Maybe b)) (Maybe a) (Maybe b)) (= (=<< f option) (maybe Nothing f option))
(:: either (-> a c) (-> b c) (Either a b) c) (= (either f _ (Left x)) (f x)) (= (either _ g (Right y)) (g y))

; Order

(:: == o o Bool)
(:: compare o o Ordering)
(:: /= o o Bool) (= (/= x y) (not (== x y)))
(:: < o o Bool) (= (< x y) (== (compare x y) LT))
(:: > o o Bool) (= (> x y) (== (compare x y) GT))
(:: <= o o Bool) (= (<= x y) (not (> x y)))
(:: >= o o Bool) (= (>= x y) (not (< x y)))
(:: max o o o) (= (max x y) (if (<= x y) y x))
(:: min o o o) (= (min x y) (if (<= x y) x y))
(:: comparing (-> a o) a a Ordering) (= (comparing key x y) (compare (key x) (key y)))
(:: <> Ordering Ordering Ordering) (= (<> EQ next) next) (= (<> first _) first)

; Numbers

(:: + n n n) (:: - n n n) (:: * n n n)
(:: div n n n) (:: mod n n n) (:: quot n n n) (:: rem n n n)
(:: .&. n n n) (:: .|. n n n) (:: xor n n n)
(:: succ e e) (:: pred e e) (:: fromEnum e Int)
(:: succ n n) (:: pred n n)
(:: negate n n) (= (negate x) (- 0 x))
(:: abs n n) (= (abs x) (if (< x 0) (negate x) x))
(:: signum n n) (= (signum x) (if (< x 0) -1 (if (> x 0) 1 0)))
(:: fromIntegral m n) (= (fromIntegral x) x)
(:: even n Bool) (= (even x) (== (rem x 2) 0))
(:: odd n Bool) (= (odd x) (not (even x)))
(:: gcd n n n) (= (gcd x y) (if (== y 0) (abs x) (gcd (abs y) (rem (abs x) (abs y)))))
(:: ^ n Int n) (= (^ _ 0) 1) (= (^ x power) (if (< power 0) undefined (* (^ x (- power 1)) x)))
(:: "\n -> shiftR n 2" n n) (= ("\n -> shiftR n 2" x) (div x 4))
(:: "\n -> shiftL n 3" n n) (= ("\n -> shiftL n 3" x) (* x 8))
(:: "\n -> testBit n 1" n Bool) (= ("\n -> testBit n 1" x) (odd (div x 2)))
(:: enumFromTo n n (List n)) (:: enumFromTo e e (List e))
(= (enumFromTo from to) (if (> from to) [] (: from (if (== from to) [] (enumFromTo (succ from) to)))))

; Folds

(:: foldr (-> a b b) b (List a) b) (= (foldr _ end []) end) (= (foldr f end (: x xs)) (f x (foldr f end xs)))
(:: foldl (-> b a b) b (List a) b) (= (foldl _ so-far []) so-far) (= (foldl f so-far (: x xs)) (foldl f (f so-far x) xs))
(:: foldl' (-> o a o) o (List a) o)
(= (foldl' _ so-far []) so-far) (= (foldl' f so-far (: x xs)) (seq so-far (foldl' f (f so-far x) xs)))
(:: length (List a) Int) (= (length xs) (foldl' (\ (count _) (+ count 1)) 0 xs))
(:: null (List a) Bool) (= (null []) True) (= (null _) False)
(:: sum (List n) n) (= (sum xs) (foldl + 0 xs))
(:: product (List n) n) (= (product xs) (foldl * 1 xs))
(:: maximum (List o) o) (= (maximum (: x xs)) (foldl' max x xs))
(:: minimum (List o) o) (= (minimum (: x xs)) (foldl' min x xs))
(:: and (List Bool) Bool) (= (and xs) (foldr && True xs))
(:: or (List Bool) Bool) (= (or xs) (foldr || False xs))
(:: all (-> a Bool) (List a) Bool) (= (all test xs) (and (map test xs)))
(:: any (-> a Bool) (List a) Bool) (= (any test xs) (or (map test xs)))
(:: elem o (List o) Bool) (= (elem x xs) (any (== x) xs))
(:: notElem o (List o) Bool) (= (notElem x xs) (not (elem x xs)))
(:: concat (List (List a)) (List a)) (= (concat lists) (foldr ++ [] lists))
(:: concatMap (-> a (List b)) (List a) (List b)) (= (concatMap f xs) (concat (map f xs)))
(:: mapM (-> a (Maybe b)) (List a) (Maybe (List b)))
(= (mapM _ []) (Just [])) (= (mapM f (: x xs)) (=<< (\ (y) (fmap (: y) (mapM f xs))) (f x)))

; Lists

(:: head (List a) a) (= (head (: x _)) x)
(:: tail (List a) (List a)) (= (tail (: _ xs)) xs)
(:: last (List a) a) (= (last (: x xs)) (if (null xs) x (last xs)))
(:: init (List a) (List a)) (= (init (: x xs)) (if (null xs) [] (: x (init xs))))
(:: !! (List a) Int a) (= (!! xs index) (if (< index 0) undefined (head (drop index xs))))
(:: ++ (List a) (List a) (List a)) (= (++ xs ys) (foldr : ys xs))
(:: map (-> a b) (List a) (List b)) (= (map f xs) (foldr (. : f) [] xs))
(:: filter (-> a Bool) (List a) (List a)) (= (filter test xs) (foldr (\ (x rest) (if (test x) (: x rest) rest)) [] xs))
(:: reverse (List a) (List a)) (= (reverse xs) (foldl (flip :) [] xs))
(:: take Int (List a) (List a))
(= (take count xs) (if (|| (<= count 0) (null xs)) [] (: (head xs) (take (- count 1) (tail xs)))))
(:: drop Int (List a) (List a))
(= (drop count xs) (if (|| (<= count 0) (null xs)) xs (drop (- count 1) (tail xs))))
(:: takeWhile (-> a Bool) (List a) (List a)) (= (takeWhile test xs) (foldr (\ (x rest) (if (test x) (: x rest) [])) [] xs))
(:: dropWhile (-> a Bool) (List a) (List a))
(= (dropWhile _ []) []) (= (dropWhile test (: x xs)) (if (test x) (dropWhile test xs) (: x xs)))
(:: replicate Int a (List a)) (= (replicate count x) (take count (repeat x)))
(:: zipWith (-> a b c) (List a) (List b) (List c))
(= (zipWith f (: x xs) (: y ys)) (: (f x y) (zipWith f xs ys))) (= (zipWith _ _ _) [])
(:: zip (List a) (List b) (List (Pair a b))) (= (zip xs ys) (zipWith , xs ys))
(:: scanl (-> b a b) b (List a) (List b))
(= (scanl f so-far xs) (: so-far (if (null xs) [] (scanl f (f so-far (head xs)) (tail xs)))))
(:: tails (List a) (List (List a))) (= (tails xs) (: xs (if (null xs) [] (tails (tail xs)))))
(:: listToMaybe (List a) (Maybe a)) (= (listToMaybe xs) (foldr (. const Just) Nothing xs))
(:: maybeToList (Maybe a) (List a)) (= (maybeToList option) (maybe [] pure option))
(:: mapMaybe (-> a (Maybe b)) (List a) (List b)) (= (mapMaybe f xs) (concatMap (. maybeToList f) xs))
(:: catMaybes (List (Maybe a)) (List a)) (= (catMaybes options) (mapMaybe id options))
(:: find (-> a Bool) (List a) (Maybe a)) (= (find test xs) (listToMaybe (filter test xs)))
(:: lookup o (List (Pair o a)) (Maybe a))
(= (lookup _ []) Nothing) (= (lookup key (: (, found x) rest)) (if (== key found) (Just x) (lookup key rest)))
(:: findIndices (-> a Bool) (List a) (List Int))
(= (findIndices test xs) (map snd (filter (. test fst) (zip xs (enumFrom 0)))))
(:: elemIndex o (List o) (Maybe Int)) (= (elemIndex x xs) (listToMaybe (findIndices (== x) xs)))
(:: isPrefixOf (List o) (List o) Bool)
(= (isPrefixOf [] _) True) (= (isPrefixOf _ []) False)
(= (isPrefixOf (: x xs) (: y ys)) (&& (== x y) (isPrefixOf xs ys)))
(:: delete o (List o) (List o)) (= (delete _ []) []) (= (delete x (: y ys)) (if (== x y) ys (: y (delete x ys))))
(:: \\ (List o) (List o) (List o)) (= (\\ xs ys) (foldl (flip delete) xs ys))
(:: insert o (List o) (List o))
(= (insert x []) (pure x)) (= (insert x (: y ys)) (if (> x y) (: y (insert x ys)) (: x (: y ys))))

; Which pairs these compare is their own affair, so a run in which some comparison is undefined
; proves nothing: `specified` gives up on it.

(= (comparable xs result)
   (seq (length xs) (seq (specified (all (\ (x) (all (\ (y) (seq (compare x y) True)) xs)) xs)) result)))
(= (distinct []) []) (= (distinct (: x xs)) (: x (distinct (filter (/= x) xs))))
(:: nub (List o) (List o)) (= (nub xs) (specified (comparable xs (distinct xs))))
(:: sort (List o) (List o)) (= (sort xs) (comparable xs (foldr insert [] xs)))
(:: "Set.size . Set.fromList" (List o) Int) (= ("Set.size . Set.fromList" xs) (length (nub xs)))
(:: "Set.toList . Set.fromList" (List n) (List n)) (= ("Set.toList . Set.fromList" xs) (sort (nub xs)))
(:: "\key -> Map.lookup key . Map.fromList" n (List (Pair n a)) (Maybe a))
(= ("\key -> Map.lookup key . Map.fromList" key pairs) (comparable (: key (map fst pairs)) (lookup key (reverse pairs))))

; Endless lists, and the ways to use a finite part of one

(:: enumFrom n (Stream n)) (= (enumFrom from) (seq from (: from (enumFrom (succ from)))))
(:: repeat a (Stream a)) (= (repeat x) (: x (repeat x)))
(:: iterate (-> a a) a (Stream a)) (= (iterate f x) (: x (iterate f (f x))))
(:: cycle (List a) (Stream a)) (= (cycle xs) (if (null xs) undefined (++ xs (cycle xs))))
(:: map (-> a b) (Stream a) (Stream b))
(:: filter (-> n Bool) (Stream n) (Stream n))
(:: ++ (List a) (Stream a) (Stream a))
(:: drop Int (Stream a) (Stream a))
(:: scanl (-> b a b) b (Stream a) (Stream b))
(:: take Int (Stream a) (List a))
(:: takeWhile (-> n Bool) (Stream n) (List n))
(:: zipWith (-> a b c) (Stream a) (List b) (List c))
(:: zip (List a) (Stream b) (List (Pair a b)))
(:: !! (Stream a) Int a)

; Allocators are the lists of their values. The others are primitives.

(= (pure x) (: x []))
(= (empty) [])
(= (oneOf xs) xs)
