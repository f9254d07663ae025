; A selector on the wrong constructor, and a division by zero, are arbitrary but fixed.
(declare-datatype Ints ((none) (more (first Int) (others Ints))))
(declare-const n Int)
(declare-const l Ints)
(check-sat-assuming ((= (first none) 41) (= (div n 0) 7))) ;> sat
(get-value ((first none) (div n 0))) ;> (((first none) 41) ((div n 0) 7))
(check-sat-assuming ((= l none) (= n (first l)))) ;> sat
(check-sat-assuming ((= l none) (distinct (first l) (first none)))) ;> unsat
(check-sat-assuming ((= n (- 7)))) ;> sat
(get-value ((div n 2) (mod n 2) (div n (- 2)) (mod n (- 2))))
;> (((div n 2) (- 4)) ((mod n 2) 1) ((div n (- 2)) 4) ((mod n (- 2)) 1))
; Induction may not vary a constant that a definition mentions.
(declare-const whole Ints)
(define-fun-rec reaches ((l Ints)) Bool (or (= l whole) (and ((_ is more) l) (reaches (others l)))))
(define-fun-rec len ((l Ints)) Int (ite (= l none) 0 (+ 1 (len (others l)))))
(check-sat-assuming ((reaches whole) (= (len whole) 20))) ;> sat
