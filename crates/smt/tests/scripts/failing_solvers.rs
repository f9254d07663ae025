//! A solver that dies, hangs, gives up or lies yields `unknown`, and leaves no process behind.

use super::{options, run};
use std::path::Path;
use std::process::Command;
use std::sync::Arc;

const SCRIPT: &str = "(declare-const x Int) (assert (> x 0)) (check-sat)";

/// Runs `SCRIPT` against a shell script that answers `check-sat` with `on_check`.
fn run_against(folder: &Path, on_check: &str) -> Vec<String> {
    let program = format!(
        "#!/bin/sh
while read -r line; do
  case $line in
    '(check-sat'*) {on_check} ;;
    '(get-info'*) echo '(:reason-unknown \"too hard\")' ;;
    '(get-value'*) echo '((f0 0))' ;;
  esac
done"
    );
    // A file that this process had open for writing could be busy when another test's child runs it.
    let path = folder.join("mock");
    let written = Command::new("sh")
        .args([
            "-c",
            "printf %s \"$1\" > \"$2\"; chmod +x \"$2\"",
            "sh",
            &program,
        ])
        .arg(&path)
        .status();
    assert!(written.unwrap().success());
    let mut options = options(path.to_str().unwrap());
    let marker = folder.join("sleeper");
    options.limits.should_stop =
        Arc::new(move || marker.metadata().is_ok_and(|file| file.len() > 0));
    run(SCRIPT, &options)
}

#[test]
fn each_failure_is_named() {
    let cases = [
        ("exit 1", "unknown: mock ended without an answer"),
        ("echo unknown", "unknown: mock answered `unknown`: too hard"),
        (
            "echo '(error \"out of memory\")'",
            "unknown: mock reported an error: out of memory",
        ),
        (
            "echo perhaps",
            "unknown: mock gave an unexpected reply: perhaps",
        ),
        (
            "echo sat",
            "unknown: the model that mock gave does not satisfy the assertions",
        ),
    ];
    for (on_check, expected) in cases {
        assert_eq!(
            run_against(tempfile::tempdir().unwrap().path(), on_check),
            [expected]
        );
    }
}

#[test]
fn a_solver_that_hangs_is_ended_with_its_children() {
    let folder = tempfile::tempdir().unwrap();
    let marker = folder.path().join("sleeper");
    let events = run_against(
        folder.path(),
        &format!("sleep 600 & echo $! > '{}'; wait", marker.display()),
    );
    assert_eq!(events, ["unknown: interrupted; mock had not answered"]);
    let status = format!(
        "/proc/{}/status",
        std::fs::read_to_string(marker).unwrap().trim()
    );
    let is_running = || std::fs::read_to_string(&status).is_ok_and(|text| !text.contains("zombie"));
    let still_runs = (0..600).all(|_| {
        std::thread::sleep(std::time::Duration::from_millis(50));
        is_running()
    });
    assert!(!still_runs);
}
