//! Each script in `answers/` says what it must give: a comment `;> text` is the start of one event.

use super::{SOLVERS, options, run};
use std::path::Path;

#[test]
fn scripts_give_what_their_comments_say() {
    let mut failures = Vec::new();
    for solver in SOLVERS {
        let mut options = options(solver);
        for entry in
            std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/scripts/answers"))
                .unwrap()
        {
            let path = entry.unwrap().path();
            let script = std::fs::read_to_string(&path).unwrap();
            options.classify = script.contains("; with --classify");
            options.jobs = if script.contains("; with -j 3") { 3 } else { 1 };
            options.engines.depth = script.contains("; with --depth 2").then_some(2);
            let expected: Vec<&str> = script
                .lines()
                .filter_map(|line| Some(line.split_once(";> ")?.1))
                .collect();
            let actual: Vec<String> = run(&script, &options)
                .iter()
                .map(|event| event.split_whitespace().collect::<Vec<_>>().join(" "))
                .collect();
            let fits = |(actual, expected): (&String, &&str)| {
                actual == expected || *expected != "sat" && actual.starts_with(expected)
            };
            if actual.len() != expected.len() || !actual.iter().zip(&expected).all(fits) {
                failures.push(format!(
                    "{} with {solver}:\n{}",
                    path.display(),
                    actual.join("\n")
                ));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}
