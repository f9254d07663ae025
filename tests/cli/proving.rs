//! `pleach prove` and `pleach smt`, with each SMT solver and with none.

use crate::run::{Outcome, Pleach};
use serde_json::json;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

const LISTS: &str = "(declare-datatype Ints ((none) (more (first Int) (others Ints))))
(define-fun-rec len ((l Ints)) Int (match l ((none 0) ((more x rest) (+ 1 (len rest))))))
(declare-const l Ints) (declare-const n Int)";

fn smt(script: &str, options: &str) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("my script.SMT2");
    std::fs::write(&path, script).unwrap();
    Pleach::new(&format!("smt {options}")).arg(path).run()
}

fn on_stdin(mut pleach: Pleach, script: &str) -> Child {
    let mut child = pleach
        .0
        .stderr(Stdio::null())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdin
        .as_mut()
        .unwrap()
        .write_all(script.as_bytes())
        .unwrap();
    child
}

fn eventually(condition: impl Fn() -> bool) -> bool {
    (0..1200).any(|_| {
        std::thread::sleep(Duration::from_millis(50));
        condition()
    })
}

#[test]
fn everyday_claims_are_proved() {
    for solver in ["z3", "cvc5"] {
        let outcome = Pleach::new(&format!(
            "prove tests/proving/Holds.hs --timeout 60 -j 2 --smt-solver {solver}"
        ))
        .run()
        .with_status(0);
        assert_eq!(outcome.lines().len(), 30);
        assert!(
            outcome
                .lines()
                .iter()
                .all(|line| line.ends_with(": proved")),
            "{outcome:?}"
        );
    }
}

#[test]
fn counterexamples_are_small_and_crashes_count() {
    let outcome = Pleach::new("prove tests/proving/Fails.hs --json --timeout 60")
        .run()
        .with_status(1);
    let lines = outcome.json_lines();
    assert!(
        lines.iter().all(|line| line["status"] == "refuted"),
        "{outcome:?}"
    );
    assert!([json!(["[True,False]"]), json!(["[False,True]"])].contains(&lines[0]["arguments"]));
    let arguments: Vec<_> = lines[1..].iter().map(|line| &line["arguments"]).collect();
    let twelve = format!("[{}]", ["()"; 12].join(","));
    assert_eq!(
        json!(arguments),
        json!([
            [twelve],
            ["[]"],
            ["0"],
            ["-1"],
            ["0"],
            ["1", "Just (-123456789)"],
            [],
            ["0", "0"],
            ["(0,0,123456789)"]
        ])
    );
    assert!(outcome.stderr.contains("division by zero"));
}

#[test]
fn a_property_that_may_not_end_is_not_proved() {
    let outcome =
        Pleach::new("prove tests/proving/Fails.hs endless endlessBelowZero --timeout 2 -j 2")
            .run()
            .with_status(3);
    assert!(
        outcome
            .lines()
            .iter()
            .all(|line| line.contains(": unknown: ")),
        "{outcome:?}"
    );
}

#[test]
fn unknown_names_the_depth_that_was_cleared() {
    let outcome =
        Pleach::new("prove examples/claims/Trees.hs prop_mirror --smt-solver none --depth 2")
            .run()
            .with_status(3);
    assert!(
        outcome
            .stdout
            .starts_with("prop_mirror: unknown: there is no counterexample up to depth 2")
    );
    assert!(outcome.stdout.contains("apt install z3"));
}

#[test]
fn bad_usage_has_status_2() {
    for (arguments, complaint) in [
        (
            "prove examples/claims/Trees.hs size",
            "`size` is not a property",
        ),
        (
            "prove examples/claims/Trees.hs prop_missing",
            "does not define `prop_missing`",
        ),
        ("prove examples/Queens.hs", "has no properties"),
        (
            "smt examples/claims/trees.smt2 --smt-solver no-such-solver",
            "apt install z3",
        ),
    ] {
        assert!(
            Pleach::new(arguments)
                .run()
                .with_status(2)
                .stderr
                .contains(complaint)
        );
    }
}

#[test]
fn the_search_alone_follows_smt_lib() {
    let cases = [
        ("(= (len l) 9) (= (first (others l)) 40)", "sat"),
        ("(= (div (- 7) n) 4) (= (mod (- 7) n) 1) (= n (- 2))", "sat"),
        ("(= n (- 2)) (= (div (- 7) n) 3)", "unsat"),
        ("(= l none) (= (len l) 1)", "unsat"),
        ("(= l none) (= (first l) 0)", "sat"),
        ("(= l none) (= (first l) 5) (= (len (others l)) 3)", "sat"),
        (
            "(= n 0) (= (div 1 n) 5) (= (div 2 n) 6) (= (mod 1 n) 7)",
            "sat",
        ),
        (
            "(= (f n l) 1) (= (f 0 l) 2) (= (f 1 l) 3) (= (f 0 none) 4)",
            "sat",
        ),
    ];
    for (assumptions, answer) in cases {
        let outcome = smt(
            &format!("{LISTS} (declare-fun f (Int Ints) Int) (check-sat-assuming ({assumptions}))"),
            "--smt-solver none --timeout 60",
        );
        assert_eq!(outcome.with_status(0).lines(), [answer], "{assumptions}");
    }
}

#[test]
fn bounds_grow_where_it_pays() {
    let outcome =
        Pleach::new("smt tests/proving/hard_to_grow.smt2 --smt-solver none --timeout 120");
    assert_eq!(outcome.run().with_status(0).lines(), ["sat"; 3]);
}

#[test]
fn scripts_give_json_and_stop_at_an_error() {
    for solver in ["z3", "cvc5"] {
        let script = format!(
            "{LISTS} (check-sat-assuming ((< (len l) 0))) (assert (= n 4)) (check-sat) (assert m) (check-sat)"
        );
        let lines = smt(&script, &format!("--json -j 2 --smt-solver {solver}"))
            .with_status(2)
            .json_lines();
        assert_eq!(
            json!(lines.iter().map(|line| &line["status"]).collect::<Vec<_>>()),
            json!(["unsat", "sat", "error"])
        );
        assert!(
            lines[1]["model"]
                .as_str()
                .unwrap()
                .contains("(define-fun n () Int 4)")
        );
    }
}

#[test]
fn stdin_is_answered_before_it_ends() {
    let mut child = on_stdin(
        Pleach::new("smt"),
        &format!("{LISTS} (assert (= n oops)) (assert (= n 3)) (check-sat) (get-value (n))"),
    );
    let replies: Vec<String> = BufReader::new(child.stdout.take().unwrap())
        .lines()
        .take(3)
        .map(Result::unwrap)
        .collect();
    assert!(replies[0].starts_with("(error "));
    assert_eq!(replies[1..], ["sat", "((n 3))"]);
    assert_eq!(child.wait().unwrap().code(), Some(2));
}

#[test]
fn a_solver_that_hangs_times_out_and_dies_with_pleach() {
    let folder = tempfile::tempdir().unwrap();
    let (mock, marker) = (folder.path().join("mock"), folder.path().join("mock.pid"));
    // A file that this process had open for writing could be busy when another test's child runs it.
    let write = r#"printf '#!/bin/sh\necho $$ > "$0.pid"\nexec sleep 600\n' > "$0"; chmod +x "$0""#;
    assert!(
        Command::new("sh")
            .args(["-c", write])
            .arg(&mock)
            .status()
            .unwrap()
            .success()
    );
    let script = "(declare-const x Real) (assert (> x 0)) (check-sat)";
    let outcome = smt(
        script,
        &format!("--timeout 0.2 --smt-solver '{}'", mock.display()),
    )
    .with_status(3);
    assert_eq!(
        (outcome.lines(), outcome.stderr.trim()),
        (vec!["unknown"], "unknown: timeout; mock had not answered")
    );

    std::fs::write(&marker, "").unwrap();
    let mut child = on_stdin(Pleach::new("smt --smt-solver").arg(&mock), script);
    let process_id = || std::fs::read_to_string(&marker).unwrap();
    assert!(eventually(|| process_id().ends_with('\n')));
    child.kill().unwrap();
    child.wait().unwrap();
    let status = format!("/proc/{}/status", process_id().trim());
    assert!(eventually(
        || !std::fs::read_to_string(&status).is_ok_and(|text| !text.contains("zombie"))
    ));
}
