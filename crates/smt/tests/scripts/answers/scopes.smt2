; What `pop` forgets, and the commands that ask about the state.
(set-option :print-success true) ;> success
(set-option :print-success false)
(define-fun twice () Int (* 2 base))
(push 2)
(define-fun base () Int 1)
(assert (= twice 4))
(check-sat) ;> unsat
(get-model) ;> (error "there is no model
(pop 2)
(define-fun base () Int 2)
(assert (! (= twice 4) :named fact))
(declare-fun f (Int) Int)
(declare-const |let| String)
(assert (and fact (= (f 1) 5) (= |let| "a""\u{e9}")))
(check-sat) ;> sat
(get-model) ;> ( (define-fun |let| () String "a""\u{e9}") (define-fun f ((x0 Int)) Int (ite (= x0 1) 5 0)) )
(assert false)
(get-value (base)) ;> (error "there is no model
(get-proof) ;> unsupported
(reset)
(declare-const base Bool)
(check-sat-assuming (base)) ;> sat
(exit)
(check-sat)
