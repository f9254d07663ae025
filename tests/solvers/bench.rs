//! `pleach bench` on the real executable, and under signals.

use crate::{ROOT, finish, pleach};
use serde_json::Value;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;
use tempfile::TempDir;

fn suite(manifest: &str) -> TempDir {
    let directory = tempfile::tempdir().unwrap();
    fs::copy(
        Path::new(ROOT).join("examples/Queens.hs"),
        directory.path().join("Queens.hs"),
    )
    .unwrap();
    fs::write(directory.path().join("suite.toml"), manifest).unwrap();
    directory
}

fn bench(suite: &TempDir, options: &[&str]) -> Command {
    let mut command = pleach(&["bench", "suite.toml"]);
    command.args(options).current_dir(suite.path());
    command
}

fn wait_until(what: &str, condition: impl Fn() -> bool) {
    for _ in 0..3000 {
        if condition() {
            return;
        }
        std::thread::sleep(Duration::from_millis(10));
    }
    panic!("gave up waiting until {what}");
}

#[test]
fn runs_report_pleachs_own_figures_and_wrong_answers_fail() {
    let suite = suite(
        "solvers = ['cadical:seed={seed}']
         [[problem]]
         name = 'queens'
         program = 'Queens.hs'
         params = [3, 6, 'True']
         expect = 'sat'",
    );
    let run = finish(&mut bench(&suite, &["--json", "--html", "report.html"]));
    let records: Vec<Value> = run
        .stdout
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    let statuses = Vec::from_iter(records.iter().map(|record| &record["status"]));
    assert_eq!(statuses, ["wrong", "solved", "error"]);
    assert!(records[1]["clauses"].as_u64() > Some(0) && records[1]["encode_s"].is_f64());
    assert_eq!(run.status, 1);
    assert!(
        run.stderr
            .contains("queens/3, pleach: answered unsat, expected sat"),
        "{}",
        run.stderr
    );
    let report = fs::read_to_string(suite.path().join("report.html")).unwrap();
    assert!(report.contains("WRONG ANSWERS: 1") && report.contains("<svg"));
    assert_eq!(finish(&mut bench(&suite, &["--only", "/6"])).status, 0);
}

#[test]
fn a_mistake_in_the_manifest_is_shown_in_its_place() {
    let run = finish(&mut bench(
        &suite("[[problem]]\nname = 'queens'\nprogram = 'Kings.hs'\n"),
        &[],
    ));
    assert_eq!(run.status, 2);
    insta::assert_snapshot!(run.stderr, @r"
    error: no file matches this; paths start at the manifest
     --> suite.toml:3:11
      |
    3 | program = 'Kings.hs'
      |           ^^^^^^^^^^
    ");
}

#[test]
fn a_signal_leaves_no_process_and_a_log_that_resumes() {
    for (signal, status) in [("TERM", Some(3)), ("KILL", None)] {
        let suite = suite(
            "[[problem]]
             name = 'task'
             outside = [{ name = 'quick', command = ['echo', 'sat'] },
                        { name = 'slow', command = ['sh', 'slow.sh'] }]",
        );
        let path = |name| suite.path().join(name);
        fs::write(
            path("slow.sh"),
            "test -e child && echo sat && exit; sleep 100 & echo $! > next; mv next child; wait",
        )
        .unwrap();
        let logged = || {
            fs::read_to_string(path("log"))
                .unwrap_or_default()
                .lines()
                .count()
        };
        let mut harness = bench(&suite, &["-o", "log"])
            .stdout(Stdio::null())
            .spawn()
            .unwrap();
        wait_until("the slow run starts", || {
            path("child").exists() && logged() == 1
        });
        finish(Command::new("sh").args(["-c", &format!("kill -s {signal} {}", harness.id())]));
        assert_eq!(harness.wait().unwrap().code(), status);
        let child = format!(
            "/proc/{}/stat",
            fs::read_to_string(path("child")).unwrap().trim()
        );
        let is_alive = || fs::read_to_string(&child).is_ok_and(|state| !state.contains(") Z "));
        wait_until("the run's processes end", || !is_alive());

        assert_eq!(finish(&mut bench(&suite, &["-o", "log"])).status, 2);
        assert_eq!(
            finish(&mut bench(&suite, &["-o", "log", "--resume"])).status,
            0
        );
        assert_eq!(logged(), 2);
    }
}

#[test]
fn the_suite_of_examples_passes() {
    let run = finish(&mut pleach(&[
        "bench",
        "benches/examples.toml",
        "--repeats",
        "1",
        "--timeout",
        "300",
    ]));
    assert_eq!(run.status, 0, "{}", run.stdout);
    assert!(
        !run.stdout.contains("unknown") && !run.stdout.contains("timeout"),
        "{}",
        run.stdout
    );
}
