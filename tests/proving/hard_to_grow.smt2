; Each claim is false. None is refuted by a search that opens every bound in its way, a step at a time.
(declare-datatype List (par (a) ((nil) (cons (head a) (tail (List a))))))

; Twenty different numbers: with too few values to choose from, that is the pigeonhole principle.
(define-fun-rec has ((x Int) (xs (List Int))) Bool
  (match xs ((nil false) ((cons y ys) (or (= x y) (has x ys))))))
(define-fun-rec different ((count Int) (xs (List Int))) Bool
  (match xs ((nil (= count 0))
             ((cons y ys) (and (<= 0 y 19) (not (has y ys)) (different (- count 1) ys))))))
(prove (forall ((xs (List Int))) (not (different 20 xs))))

; `copies` does not end below zero, so a model must stay clear of that although `head` never looks.
(define-fun-rec copies ((n Int)) (List Int)
  (ite (= n 0) (_ nil Int) (cons n (copies (- n 1)))))
(prove (forall ((n Int)) (distinct (* n n) (head (cons 1 (cons (head (copies n)) (copies n)))))))

; Derivatives of an unknown expression, whose size explodes with the length of the word.
(declare-datatype Re
  ((never) (empty) (letter (bit Bool)) (either (one Re) (other Re)) (both (this Re) (that Re))
   (then (front Re) (back Re)) (many (each Re))))
(define-fun-rec nullable ((r Re)) Bool
  (match r ((empty true) ((many s) true) ((either s t) (or (nullable s) (nullable t)))
            ((both s t) (and (nullable s) (nullable t))) ((then s t) (and (nullable s) (nullable t)))
            (_ false))))
(define-fun or! ((s Re) (t Re)) Re (ite (= s never) t (ite (= t never) s (either s t))))
(define-fun then! ((s Re) (t Re)) Re (ite (= s never) never (ite (= s empty) t (then s t))))
(define-fun-rec after ((b Bool) (r Re)) Re
  (match r (((letter c) (ite (= b c) empty never))
            ((either s t) (or! (after b s) (after b t)))
            ((both s t) (both (after b s) (after b t)))
            ((then s t) (or! (then! (after b s) t) (ite (nullable s) (after b t) never)))
            ((many s) (then! (after b s) r))
            (_ never))))
(define-fun-rec matches ((r Re) (word (List Bool))) Bool
  (match word ((nil (nullable r)) ((cons b rest) (matches (after b r) rest)))))
(define-fun-rec power ((r Re) (n Int)) Re (ite (= n 0) empty (then r (power r (- n 1)))))
(prove (forall ((r Re) (m Int) (n Int) (word (List Bool)))
  (=> (distinct m n) (not (nullable r)) (not (matches (both (power r m) (power r n)) word)))))
