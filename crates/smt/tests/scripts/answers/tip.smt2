; TIP's dialect, with -j 3 to show that the answers keep their order.
; with -j 3
(declare-datatype list (par (a) ((nil) (cons (head a) (tail (list a))))))
(define-fun-rec ++ (par (a) (((x (list a)) (y (list a))) (list a)))
  (match x ((nil y) ((cons z zs) (cons z (++ zs y))))))
(define-funs-rec
  ((evens (par (a) (((x (list a))) (list a)))) (par (a) (odds ((x (list a))) (list a))))
  ((match x (((cons y ys) (cons y (odds ys))) (_ (_ nil a)))) (match x (((cons _ ys) (evens ys)) (_ x)))))
(prove (par (a) (forall ((xs (list a))) (= (++ xs (_ nil a)) xs)))) ;> unsat
(prove (par (a) (forall ((xs (list a)) (ys (list a))) (= (++ xs ys) (++ ys xs))))) ;> sat
(prove (= (evens (cons 1 (cons 2 nil))) (cons 1 nil))) ;> unsat
(prove (par (a) (forall ((x a) (y a)) (or (<= x y) (<= y x))))) ;> unknown: the claim holds for integers
(prove (forall ((xs (list Bool))) (distinct (++ xs xs) (cons true (cons true nil))))) ;> sat
(get-model) ;> ( (define-fun xs () (list Bool) (cons true (as nil (list Bool)))) )
(get-value ((odds xs))) ;> (((odds xs) (as nil (list Bool))))
