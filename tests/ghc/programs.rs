//! For each file in `tests/programs`, `solve --all` must equal GHC's brute force.
//!
//! A file defines `constraint` and `unknown`. A first line `-- param: EXPR` gives both a parameter.

use crate::tools::{self, read, stem};
use std::fs;

fn parameter(text: &str) -> Option<&str> {
    text.lines().next()?.strip_prefix("-- param: ")
}

#[test]
fn all_solutions_equal_brute_force() {
    let paths = tools::files("tests/programs", "hs");
    assert!(paths.len() >= 80);

    // GHC gets a copy of each program, in whose own scope the parameter is then defined.
    let scratch = tools::scratch("programs");
    let mut statements = Vec::new();
    for path in &paths {
        let (name, text) = (stem(path), read(path));
        let argument = parameter(&text).map_or(String::new(), |expr| format!("({expr})"));
        let verdicts =
            format!("verdicts = [(constraint {argument} u, show u) | u <- unknown {argument}]");
        fs::write(
            scratch.join(format!("{name}.hs")),
            format!("{text}\n{verdicts}\n"),
        )
        .unwrap();
        statements.push(format!(
            r#"sequence_ [whenDefined holds ("{name}\t" ++ u) | (holds, u) <- {name}.verdicts]"#
        ));
    }
    let modules: Vec<String> = paths.iter().map(|path| stem(path)).collect();
    let mut expected = tools::ghc(&scratch, &modules, &statements);

    let mut failures = Vec::new();
    for path in &paths {
        let (name, text) = (stem(path), read(path));
        let Some(solutions) = expected.remove(&name) else {
            failures.push(format!("{name}: it has no solution, so it shows little"));
            continue;
        };
        let mut arguments = vec!["--all"];
        arguments.extend(
            parameter(&text)
                .into_iter()
                .flat_map(|expr| ["--param", expr]),
        );
        let outcome = tools::pleach("solve", path, &arguments)
            .and_then(|actual| tools::same_solutions(actual, solutions));
        failures.extend(outcome.err().map(|reason| format!("{name}: {reason}")));
    }
    tools::assert_none(&failures);
}

#[test]
fn the_examples_load_in_ghc() {
    let scratch = tools::scratch("examples");
    let mut modules = Vec::new();
    for path in tools::files("examples", "hs") {
        fs::copy(&path, scratch.join(path.file_name().unwrap())).unwrap();
        modules.push(stem(&path));
    }
    let queens =
        r#"putStrLn ("queens\t" ++ show (filter (Queens.constraint 4) (Queens.unknown 4)))"#;
    let answers = tools::ghc(&scratch, &modules, &[queens.into()]);
    assert_eq!(answers["queens"], ["[[2,4,1,3],[3,1,4,2]]"]);
}
