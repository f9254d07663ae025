; The evaluator cannot check a universal claim, so such a model rests on the solver.
(declare-datatype Ints ((none) (more (first Int) (others Ints))))
(define-fun-rec len ((l Ints)) Int (ite (= l none) 0 (+ 1 (len (others l)))))
(define-fun below ((n Int)) Bool (forall ((k Int)) (=> (> k 3) (< n k))))
(declare-const n Int)
(check-sat-assuming ((below n) (> n 2))) ;> sat, unchecked
(get-value (n)) ;> ((n 3))
(check-sat-assuming ((below n) (below (+ n 1)) (> n 2))) ;> unsat
(check-sat-assuming ((exists ((l Ints)) (= (len l) 2)))) ;> sat
