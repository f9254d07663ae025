; RADA's dialect.
(set-logic QF_ALL_SUPPORTED)
(declare-datatypes () ((Shrub (Tip) (Fork (low Shrub) (load Real) (high Shrub)))))
(declare-datatypes (A B) ((Both (both (one A) (two B)))))
(declare-datatypes () ((Evens (Stop) (Even (even Real) (odds Odds))) (Odds (Odd (odd Real) (evens Evens)))))
(define-catamorphism Heavy ((s Shrub) (limit Real)) Int
  (ite (is-Tip s) 0 (+ (Heavy (low s) limit) (counts (load s) limit) (Heavy (high s) limit))))
(define-fun counts ((x Real) (limit Real)) Int (ite (> x limit) 1 0))
(define-catamorphism Ends ((s Shrub)) (Both Real Real) (ite (is-Tip s) (both 0 -1) (both (load s) 2)))
(define-catamorphism SumEvens ((e Evens)) Real (ite (is-Stop e) 0 (+ (even e) (SumOdds (odds e)))))
(define-catamorphism SumOdds ((o Odds)) Real (+ (odd o) (SumEvens (evens o))))
(define-catamorphism Broken ((s Shrub)) Real (nowhere s))
(declare-fun s () Shrub)
(declare-fun e () Evens)
(push)
(assert (= (Heavy s 1) 3))
(check-sat) ;> sat
(pop)
(push)
(assert (= (two (Ends s)) 0))
(check-sat) ;> unsat
(pop)
(assert (= (SumEvens e) (later 2)))
(define-fun later ((x Real)) Real (/ x 3))
(check-sat) ;> sat
(get-value ((SumEvens e))) ;> (((SumEvens e) (/ 2.0 3.0)))
;> warning: unknown name `nowhere`
