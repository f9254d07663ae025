; examples/Toyama.hs
(declare-datatype Name ((X) (Y)))
(declare-datatype Term ((V (name Name)) (F (first Term) (second Term) (third Term)) (A) (B) (C)))
(declare-datatype Rule ((MakeRule (left Term) (right Term))))
(declare-datatype Pos ((Pos1) (Pos2) (Pos3)))
(declare-datatype Path ((Here) (Down (pos Pos) (below Path))))
(declare-datatype Substitution ((Empty) (Bind (key Name) (value Term) (others Substitution))))
(declare-datatype Step
  ((MakeStep (from Term) (applied Rule) (place Path) (matcher Substitution) (to Term))))
(declare-datatype Derivation ((Done) (Then (step Step) (later Derivation))))

(define-fun-rec value-of ((n Name) (s Substitution)) Term
  (ite ((_ is Empty) s) (V n) (ite (= n (key s)) (value s) (value-of n (others s)))))

(define-fun-rec substitute ((s Substitution) (t Term)) Term
  (ite ((_ is V) t) (value-of (name t) s)
    (ite ((_ is F) t)
      (F (substitute s (first t)) (substitute s (second t)) (substitute s (third t)))
      t)))

(define-fun argument ((p Pos) (t Term)) Term
  (ite (= p Pos1) (first t) (ite (= p Pos2) (second t) (third t))))

(define-fun-rec holds-at ((p Path) (part Term) (t Term)) Bool
  (ite ((_ is Here) p) (= part t)
    (and ((_ is F) t) (holds-at (below p) part (argument (pos p) t)))))

(define-fun-rec replaces ((p Path) (old Term) (new Term) (s Term) (t Term)) Bool
  (ite ((_ is Here) p) (and (= s old) (= t new))
    (and ((_ is F) s) ((_ is F) t)
         (or (= (pos p) Pos1) (= (first s) (first t)))
         (or (= (pos p) Pos2) (= (second s) (second t)))
         (or (= (pos p) Pos3) (= (third s) (third t)))
         (replaces (below p) old new (argument (pos p) s) (argument (pos p) t)))))

(define-fun fits ((s Step) (l Term) (r Term)) Bool
  (and (= (applied s) (MakeRule l r))
       (replaces (place s) (substitute (matcher s) l) (substitute (matcher s) r) (from s) (to s))))

(define-fun is-valid ((s Step)) Bool
  (or (fits s (F A B (V X)) (F (V X) (V X) (V X)))
      (fits s (F (V X) (V Y) C) (V X))
      (fits s (F (V X) (V Y) C) (V Y))))

(define-fun-rec derives ((t Term) (d Derivation) (p Path) (goal Term)) Bool
  (ite ((_ is Done) d) (holds-at p goal t)
    (and (= t (from (step d))) (is-valid (step d)) (derives (to (step d)) (later d) p goal))))

(define-fun loops ((d Derivation) (p Path) (s Substitution)) Bool
  (and ((_ is Then) d) (derives (from (step d)) d p (substitute s (from (step d))))))

; Terms and paths of depth 0. Those of greater depth follow.
(define-fun term0 ((t Term)) Bool (not ((_ is F) t)))
(define-fun path0 ((p Path)) Bool ((_ is Here) p))
