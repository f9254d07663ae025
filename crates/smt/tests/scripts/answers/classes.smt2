; with --classify
(declare-datatype Tree ((Leaf) (Node (left Tree) (key Int) (right Tree))))
(declare-const t Tree)
(define-fun larger ((a Int) (b Int)) Int (ite (< a b) b a))
(define-fun-rec total ((t Tree)) Int (ite (= t Leaf) 0 (+ (total (left t)) (key t) (total (right t)))))
;> total: associative-commutative (AC); unrolling bound 3
(define-fun-rec has ((x Int) (t Tree)) Bool
  (match t ((Leaf false) ((Node l k r) (or (has x l) (= x k) (has x r))))))
;> has: associative-commutative with parameters (PAC); unrolling bound 3
(define-fun-rec healthy ((t Tree)) Int
  (match t ((Leaf 0) ((Node l k r) (ite (< k 0) 0 (+ (healthy l) 1 (healthy r)))))))
;> healthy: associative-commutative with parameters (PAC)
(define-fun-rec height ((t Tree)) Int
  (match t ((Leaf 0) ((Node l k r) (+ 1 (larger (height l) (height r)))))))
;> height: not shown associative-commutative; no unrolling bound follows
(define-fun-rec finds ((x Int) (t Tree)) Bool
  (match t ((Leaf false) ((Node l k r) (or (= x k) (ite (< x k) (finds x l) (finds x r)))))))
;> finds: not shown associative-commutative
(define-fun-rec down ((n Int)) Int (ite (<= n 0) 0 (down (- n 1))))
;> down: not a catamorphism
(assert (distinct t Leaf))
(check-sat) ;> sat
