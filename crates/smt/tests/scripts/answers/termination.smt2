; A definition without a solution must not refute the script.
(declare-datatype Ints ((none) (more (first Int) (others Ints))))
(declare-const n Int)
(declare-const l Ints)
(define-fun-rec spin ((x Int)) Int (+ 1 (spin x)))
(check-sat-assuming ((= (spin n) 0)))
;> warning: `spin` may not terminate
;> unknown: `spin` may not terminate, and its definition may contradict itself
(define-fun-rec flip ((x Int)) Bool (ite (> x 0) (not (flip x)) true))
(check-sat-assuming ((flip n) (> n 0)))
;> warning: `flip` may not terminate
;> unknown: `flip` may not terminate
; The rest of an empty list is any list, so this one does not shrink.
(define-fun-rec endless ((l Ints)) Int (+ 1 (endless (others l))))
(check-sat-assuming ((= (endless l) (endless (others l)))))
;> warning: `endless` may not terminate
;> unknown: `endless` may not terminate
; This one runs away below zero, but nothing speaks against its having a solution.
(define-fun-rec triangle ((x Int)) Int (ite (= x 0) 0 (+ x (triangle (- x 1)))))
(check-sat-assuming ((> n 0) (= (triangle n) (triangle (- n 1)))))
;> warning: `triangle` may not terminate
;> unsat
; Where evaluation ends, nothing is in doubt.
(define-fun-rec factorial ((x Int)) Int (ite (= x 0) 1 (* x (factorial (- x 1)))))
(check-sat-assuming ((distinct (factorial 5) 120))) ;> unsat
; These end: by a gap, and by two measures in turn.
(define-fun-rec steps ((x Int) (end Int)) Int (ite (>= x end) 0 (+ 1 (steps (+ x 1) end))))
(check-sat-assuming ((< (steps n 10) 0))) ;> unsat
(define-fun-rec ackermann ((x Int) (y Int)) Int
  (ite (<= x 0) (+ y 1) (ackermann (- x 1) (ite (<= y 0) 1 (ackermann x (- y 1))))))
(check-sat-assuming ((<= n 0) (= (ackermann n 4) 0))) ;> unsat
