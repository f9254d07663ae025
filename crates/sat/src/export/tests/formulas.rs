//! DIMACS out, and models back in.

use super::run;
use crate::ClauseSink;
use crate::export::{Claim, Formula, ModelError};
use std::fs;

fn formula(clauses: &[&[i32]]) -> Formula {
    let mut formula = Formula::default();
    clauses.iter().for_each(|clause| formula.add_clause(clause));
    formula
}

fn dimacs(formula: &Formula) -> String {
    let mut bytes = Vec::new();
    formula
        .write_dimacs(&["größe\n-1 0".to_owned()], &mut bytes)
        .unwrap();
    String::from_utf8(bytes).unwrap()
}

/// What each of Debian's solvers says.
fn claims(formula: &Formula) -> [Claim; 4] {
    let directory = tempfile::tempdir().unwrap();
    let directory = directory.path();
    fs::write(directory.join("in.cnf"), dimacs(formula)).unwrap();
    let banner = run(directory, &["minisat", "in.cnf", "model"]);
    let result = fs::read_to_string(directory.join("model")).unwrap();
    let outputs = [
        run(directory, &["cadical", "in.cnf"]),
        run(directory, &["picosat", "in.cnf"]),
        banner + &result,
        result,
    ];
    outputs.map(|output| formula.read_model(&output).expect(&output))
}

#[test]
fn the_file_has_a_version_a_fingerprint_and_a_projection() {
    let mut formula = formula(&[&[1, -2], &[]]);
    formula.show(-3);
    formula.show(1);
    let expected = "c pleach format 1\nc fingerprint FINGERPRINT\nc note größe -1 0\n\
                    p cnf 3 2\nc p show 1 3 0\n1 -2 0\n0\n";
    assert_eq!(
        dimacs(&formula),
        expected.replace("FINGERPRINT", &formula.fingerprint())
    );
    assert_ne!(formula.fingerprint(), Formula::default().fingerprint());
}

#[test]
fn real_solvers_answer_and_are_understood() {
    let mut chain = formula(&[&[1]]);
    (1..100).for_each(|link| {
        [[link, link + 1], [-link, -link - 1]]
            .iter()
            .for_each(|clause| chain.add_clause(clause))
    });
    chain.show(101);
    for claim in claims(&chain) {
        let Claim::Sat(model) = claim else {
            panic!("{claim:?}")
        };
        assert!((1..=100).all(|variable| model.value(variable) == (variable % 2 == 1)));
    }
    assert!(
        claims(&Formula::default())
            .iter()
            .all(|claim| matches!(claim, Claim::Sat(_)))
    );
    for impossible in [formula(&[&[1], &[-1]]), formula(&[&[]])] {
        assert!(
            claims(&impossible)
                .iter()
                .all(|claim| *claim == Claim::Unsat)
        );
    }
}

#[test]
fn bad_models_are_refused_with_the_cause() {
    let formula = formula(&[&[1, 2], &[-1]]);
    let other = |mismatch: &str| ModelError::OtherFormula(mismatch.to_owned());
    let cases = [
        ("", ModelError::NoAnswer),
        ("p cnf 2 2\n1 2 0", ModelError::IsFormula),
        ("SATISFIABLE", ModelError::NoValues),
        ("s SATISFIABLE\nv -1 2", ModelError::CutShort),
        (
            "v -1 two 0",
            ModelError::NotALiteral {
                line: 1,
                word: "two".to_owned(),
            },
        ),
        ("v -1 2 0\nv -1 2 0", ModelError::SecondAnswer { line: 2 }),
        (
            "v -1 2 0\ns UNSATISFIABLE",
            ModelError::SecondAnswer { line: 2 },
        ),
        (
            "v -1 1 0",
            ModelError::Contradiction {
                line: 1,
                variable: 1,
            },
        ),
        ("v 1 2 0", other("it makes clause 2 false")),
        ("v -1 0", other("it has no value for variable 2")),
        (
            "v -2147483648 0",
            other("it has variable 2147483648, and this one ends at 2"),
        ),
    ];
    for (text, error) in cases {
        assert_eq!(formula.read_model(text), Err(error), "{text}");
    }
    assert_eq!(formula.read_model("INDET\n"), Ok(Claim::Unknown));
}
