//! Compares the SAT search alone with z3, on generated scripts in which open values matter.
//!
//! `PLEACH_SCRIPTS` sets how many are tried.

use crate::grammar::Grammar;
use crate::run::Pleach;
use fastrand::Rng;
use std::process::Command;

const DECLARATIONS: &str = "
(declare-datatypes ((Ints 0)) (((none) (more (first Int) (others Ints)))))
(declare-const i Int) (declare-const j Int) (declare-const p Bool) (declare-const xs Ints)
(declare-fun f (Int Bool) Int) (declare-fun g (Ints) Ints)
(define-fun-rec len ((l Ints)) Int (match l ((none 0) ((more x rest) (+ 1 (len rest))))))
(define-fun-rec upto ((n Int)) Ints (ite (<= n 0) none (more n (upto (- n 1)))))
(assert (<= (- 3) i j 3))
";

const RULES: [(char, &str, &str); 3] = [
    (
        'B',
        "p|(< i j)",
        "(not $B)|(or $B $B)|(xor $B $B)|(= $I $I)|(< $I $I)|(= $L $L)|((_ is more) $L)",
    ),
    (
        'I',
        "i|j|0|2|(- 3)",
        "(+ $I $I)|(- $I)|(div $I i)|(mod $I j)|(div $I (- 2))|(mod $I (- 3))|(abs $I)\
        |(ite $B $I $I)|(len $L)|(first $L)|(f $I $B)",
    ),
    (
        'L',
        "xs|none",
        "(more $I $L)|(others $L)|(g $L)|(upto j)|(ite $B $L $L)",
    ),
];

const GRAMMAR: Grammar = Grammar {
    rules: &RULES,
    leaf_odds: 3,
};

#[test]
fn the_search_agrees_with_z3() {
    let count = std::env::var("PLEACH_SCRIPTS").map_or(40, |count| count.parse().unwrap());
    let check = |seed| {
        let mut random = Rng::with_seed(seed);
        let terms = [(); 3]
            .map(|()| GRAMMAR.term('B', 3, &mut random))
            .join(" ");
        format!("(push 1) (assert (and {terms})) (check-sat) (pop 1)\n")
    };
    let checks: Vec<String> = (0..count).map(check).collect();
    let script = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&script, DECLARATIONS.to_owned() + &checks.concat()).unwrap();

    let z3 = Command::new("z3")
        .args(["-smt2", "-t:5000"])
        .arg(script.path())
        .output()
        .unwrap();
    let expected = String::from_utf8(z3.stdout).unwrap();
    let command = "smt --smt-solver none --max-unfolding 4 --timeout 5";
    let outcome = Pleach::new(command).arg(script.path()).run();
    assert_eq!(
        [expected.lines().count(), outcome.lines().len()],
        [checks.len(); 2],
        "{expected}{outcome:?}"
    );
    assert!(!outcome.stderr.contains("did not confirm"), "{outcome:?}");
    let mut agreed = Vec::new();
    for ((answer, expected), check) in outcome
        .lines()
        .into_iter()
        .zip(expected.lines())
        .zip(&checks)
    {
        if answer != "unknown" && expected != "unknown" {
            assert_eq!(answer, expected, "{check}");
            agreed.push(answer);
        }
    }
    let unsat = agreed.iter().filter(|&&answer| answer == "unsat").count();
    eprintln!(
        "agreed on {} of {count}, of which {unsat} are unsat",
        agreed.len()
    );
    assert!(agreed.len() >= checks.len() / 2 && unsat >= checks.len() / 10);
}
