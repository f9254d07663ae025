; with --depth 2
(declare-datatype Ints ((none) (more (first Int) (others Ints))))
(define-fun-rec len ((l Ints)) Int (ite (= l none) 0 (+ 1 (len (others l)))))
(declare-const l Ints)
(check-sat-assuming ((= (len l) 1))) ;> sat
(check-sat-assuming ((= (len l) 2))) ;> unknown: no answer within 2 unrollings
(get-info :reason-unknown) ;> (:reason-unknown "no answer within 2
