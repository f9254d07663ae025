; No small tree breaks this range, and it must not be trusted.
(declare-datatype Tree ((Leaf) (Node (left Tree) (key Int) (right Tree))))
(declare-const t Tree)
(define-catamorphism spine ((t Tree)) Int
  (ite (is-Leaf t) 0 (+ 1 (spine (left t))))
  :post-cond (< (spine t) 500))
(assert (= (spine t) 500))
(check-sat) ;> error: the range of `spine` is not inductive
