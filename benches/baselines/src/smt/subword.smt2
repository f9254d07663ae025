; examples/Subword.hs
(declare-datatype Letter ((A) (B) (C)))
(declare-datatype Word ((end) (more (letter Letter) (rest Word))))

(define-fun-rec subword ((xs Word) (ys Word)) Bool
  (ite ((_ is end) xs) true
    (ite ((_ is end) ys) false
      (ite (= (letter xs) (letter ys))
        (subword (rest xs) (rest ys))
        (subword xs (rest ys))))))
