; None of these needs an annotation.
(declare-datatype Tree ((Leaf) (Node (left Tree) (key Int) (right Tree))))
(declare-const t Tree)
(declare-datatype Span ((Empty) (Span (least Int) (most Int))))
(define-fun-rec size ((t Tree)) Int (ite (= t Leaf) 1 (+ (size (left t)) 1 (size (right t)))))
(define-fun-rec height ((t Tree)) Int
  (match t ((Leaf 0) ((Node l k r) (+ 1 (ite (< (height l) (height r)) (height r) (height l)))))))
(define-fun join ((a Span) (b Span)) Span
  (match a ((Empty b) ((Span low high) (match b ((Empty a) ((Span other top)
    (Span (ite (< low other) low other) (ite (< high top) top high)))))))))
(define-fun-rec span ((t Tree)) Span
  (match t ((Leaf Empty) ((Node l k r) (join (span l) (join (Span k k) (span r)))))))
(define-fun-rec leftmost ((t Tree)) Tree (ite (= t Leaf) t (leftmost (left t))))
(check-sat-assuming ((< (size t) 0))) ;> unsat
(check-sat-assuming ((= (size t) 100))) ;> unsat
(check-sat-assuming ((> (height t) (size t)))) ;> unsat
(check-sat-assuming (((_ is Span) (span t)) (> (least (span t)) (most (span t))))) ;> unsat
(check-sat-assuming (((_ is Node) (leftmost t)))) ;> unsat
(check-sat-assuming ((= (height t) 4))) ;> sat
