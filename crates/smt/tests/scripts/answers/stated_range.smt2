; A range that nothing would guess, and one that is false.
(declare-datatype Tree ((Leaf) (Node (left Tree) (key Int) (right Tree))))
(declare-const t Tree)
(define-catamorphism weight ((t Tree)) Int
  (ite (is-Leaf t) 7 (+ (weight (left t)) (weight (right t))))
  :post-cond (= (mod (weight t) 7) 0))
(check-sat-assuming ((= (weight t) 1000))) ;> unsat
(define-catamorphism flags ((t Tree)) Int (ite (is-Leaf t) 0 1) :post-cond (> (flags t) 0))
(check-sat-assuming ((= (flags t) 0)))
;> error: the range of `flags` does not hold
