; Two catamorphisms of a tree, and three questions about them.
(declare-datatype Tree ((Leaf) (Node (left Tree) (key Int) (right Tree))))

(define-fun-rec size ((t Tree)) Int
  (match t ((Leaf 0)
            ((Node l k r) (+ (size l) 1 (size r))))))

(define-fun-rec total ((t Tree)) Int
  (match t ((Leaf 0)
            ((Node l k r) (+ (total l) k (total r))))))

(declare-const t Tree)

; No tree has a negative size.
(push 1)
(assert (< (size t) 0))
(check-sat)
(pop 1)

; A tree without nodes has the total 0.
(prove (forall ((u Tree)) (=> (= (size u) 0) (= (total u) 0))))

; One node is enough for a total of 7.
(assert (= (size t) 1))
(assert (= (total t) 7))
(check-sat)
(get-value (t))
