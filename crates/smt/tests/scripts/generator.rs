//! Random well-sorted formulas over lists, trees, arithmetic, arrays, bit-vectors and strings.
//!
//! Selectors and divisions are left unguarded, so their open values matter.

use crate::grammar::Grammar;

pub const DECLARATIONS: &str = "
(declare-sort Thing 0)
(declare-datatypes ((Ints 0) (Tree 0))
  (((none) (more (first Int) (others Ints))) ((leaf) (node (left Tree) (key Int) (right Tree)))))
(declare-const i Int) (declare-const j Int) (declare-const p Bool) (declare-const r Real)
(declare-const xs Ints) (declare-const ys Ints) (declare-const t Tree)
(declare-const a (Array Int Int)) (declare-const w (_ BitVec 4)) (declare-const s String)
(declare-const u Thing) (declare-fun weight (Thing) Int) (declare-fun thing (Int) Thing)
(define-fun clamp ((n Int)) Int (ite (< n 0) 0 n))
(define-fun-rec len ((l Ints)) Int (match l ((none 0) ((more x rest) (+ 1 (len rest))))))
(define-fun-rec cat ((l Ints) (m Ints)) Ints
  (match l ((none m) ((more x rest) (more x (cat rest m))))))
(define-fun-rec has ((n Int) (l Ints)) Bool
  (and ((_ is more) l) (or (= n (first l)) (has n (others l)))))
(define-fun-rec total ((v Tree)) Int
  (match v ((leaf j) ((node l k m) (+ (total l) k (total m))))))
(define-fun-rec keys ((v Tree)) Ints
  (match v ((leaf none) ((node l k m) (cat (keys l) (more k (keys m)))))))
";

const RULES: [(char, &str, &str); 9] = [
    (
        'B',
        "p|(< i j)|(= xs ys)",
        "(not $B)|(and $B $B)|(or $B $B)|(=> $B $B $B)|(xor $B $B)|(= $I $I)|(< $I $I)|(>= $I $I $I)\
        |(distinct $I $I $I)|(= $L $L)|(= $T $T)|((_ is more) $L)|((_ is leaf) $T)|(has $I $L)|(<= $R $R)|(= $A $A)|(= $U $U)\
        |(= $W $W)|(bvslt $W $W)|(bvuge $W $W)|(= $S $S)|(str.prefixof $S $S)|(str.contains $S $S)",
    ),
    (
        'I',
        "i|j|0|1|2|(- 3)",
        "(+ $I $I)|(- $I $I)|(- $I)|(* 2 $I)|(div $I (- 2))|(mod $I (- 3))|(div $I 0)|(mod $I 2)|(abs $I)\
        |(ite $B $I $I)|(let ((i $I) (j i)) $I)|(clamp $I)|(len $L)|(len $L)|(total $T)|(first $L)|(key $T)|(select $A $I)\
        |(weight $U)|(str.len $S)|(str.indexof $S $S 1)|(match $L (((more i xs) $I) (other $I)))",
    ),
    (
        'L',
        "xs|ys|none",
        "(more $I $L)|(others $L)|(cat $L $L)|(keys $T)|(ite $B $L $L)",
    ),
    ('T', "t|leaf", "(node $T $I $T)|(left $T)|(ite $B $T $T)"),
    ('R', "r|0.5|(- 2.0)", "(+ $R $R)|(/ $R 3.0)|(to_real $I)"),
    ('A', "a", "(store $A $I $I)"),
    ('U', "u", "(thing $I)"),
    (
        'W',
        "w|#x0|#x3|#x9|#xf",
        "(bvadd $W $W)|(bvmul $W $W)|(bvudiv $W $W)|(bvurem $W $W)|(bvsdiv $W $W)|(bvsrem $W $W)\
        |(bvsmod $W $W)|(bvshl $W $W)|(bvashr $W $W)|(bvlshr $W $W)|(bvnand $W $W)|(bvneg $W)|((_ rotate_left 1) $W)\
        |((_ extract 5 2) (concat $W $W))|((_ extract 6 3) ((_ sign_extend 3) $W))|((_ extract 4 1) ((_ repeat 2) $W))",
    ),
    (
        'S',
        "s|\"\"|\"ab\"|\"\\u{e9}\"",
        "(str.++ $S $S)|(str.at $S 1)|(str.substr $S 1 2)|(str.replace $S \"a\" $S)",
    ),
];

pub const GRAMMAR: Grammar = Grammar {
    rules: &RULES,
    leaf_odds: 4,
};
