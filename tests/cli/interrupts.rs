//! Runs that are ended from outside, or whose output has nowhere to go.

use crate::run::{Outcome, Pleach};
use std::io::{BufRead, BufReader, Read};
use std::process::{Child, ChildStdout, Command, Stdio};

const ONE_THEN_STUCK: &str =
    "solve tests/limits/Endless.hs --entry crowded -u pigeons --all --json";
const WITHOUT_END: &str = "solve tests/limits/Endless.hs --entry anything --all --json";

struct Running {
    child: Child,
    reader: BufReader<ChildStdout>,
    stdout: String,
}

impl Running {
    fn start(mut pleach: Pleach) -> Running {
        let command = pleach
            .0
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let reader = BufReader::new(child.stdout.take().unwrap());
        Running {
            child,
            reader,
            stdout: String::new(),
        }
    }

    fn after_first_line(arguments: &str) -> Running {
        let mut running = Running::start(Pleach::new(arguments));
        running.reader.read_line(&mut running.stdout).unwrap();
        running
    }

    fn signal(mut self, signal: i32) -> Outcome {
        // SAFETY: the child has not been waited for, so the id is still its own.
        unsafe { libc::kill(self.child.id() as i32, signal) };
        self.reader.read_to_string(&mut self.stdout).unwrap();
        self.hang_up()
    }

    fn hang_up(self) -> Outcome {
        drop(self.reader);
        let outcome = Outcome::of(self.child.wait_with_output().unwrap());
        Outcome {
            stdout: self.stdout,
            ..outcome
        }
    }
}

#[test]
fn an_interrupt_keeps_the_solutions_and_the_statistics() {
    for arguments in [ONE_THEN_STUCK, WITHOUT_END] {
        for signal in [libc::SIGINT, libc::SIGTERM] {
            let outcome = Running::after_first_line(arguments)
                .signal(signal)
                .with_status(3);
            let closing = outcome.closing();
            assert_eq!(closing["status"], "unknown");
            assert!(closing["reason"].as_str().unwrap().contains("interrupted"));
            assert_eq!(closing["solutions"], outcome.lines().len() - 1);
            assert!(closing["stats"]["rounds"].as_u64().unwrap() > 0);
        }
    }
}

#[test]
fn an_abort_is_reported_as_a_bug() {
    let folder = tempfile::tempdir().unwrap();
    let pipe = folder.path().join("parameter");
    assert!(
        Command::new("mkfifo")
            .arg(&pipe)
            .status()
            .unwrap()
            .success()
    );
    let running =
        Running::start(Pleach::new("solve examples/Queens.hs --json --param-file").arg(&pipe));
    // This returns once the run is under way, and waits for its parameter.
    let _writer = std::fs::File::create(&pipe).unwrap();
    let outcome = running.signal(libc::SIGABRT).with_status(3);
    assert!(outcome.stderr.contains("internal error"), "{outcome:?}");
    assert_eq!(outcome.closing()["status"], "unknown");
}

#[test]
fn the_timeout_ends_a_wait_for_the_parameter() {
    let pleach =
        Pleach::new("solve examples/Queens.hs --param-file /dev/stdin --timeout 0.2 --json");
    let mut running = Running::start(pleach);
    running.reader.read_to_string(&mut running.stdout).unwrap();
    let closing = running.hang_up().with_status(3).closing();
    assert!(closing["reason"].as_str().unwrap().contains("--timeout"));
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    for arguments in [ONE_THEN_STUCK, WITHOUT_END] {
        let outcome = Running::after_first_line(arguments)
            .hang_up()
            .with_status(0);
        assert_eq!(outcome.stderr, "");
    }
}

#[test]
fn a_full_disk_is_an_error() {
    for arguments in [
        "solve examples/Queens.hs -p 4",
        "solve examples/Queens.hs -p 3 --json",
        "eval examples/Queens.hs 1",
        "--help",
        "man",
    ] {
        let mut pleach = Pleach::new(arguments);
        pleach.0.stdout(std::fs::File::create("/dev/full").unwrap());
        let outcome = pleach.run().with_status(2);
        assert!(
            outcome.stderr.contains("cannot write the output"),
            "{outcome:?}"
        );
    }
}

#[test]
fn a_limit_on_file_size_is_an_error() {
    let mut pleach = Pleach::new(WITHOUT_END).under_ulimit("-f 1");
    pleach.0.stdout(tempfile::tempfile().unwrap());
    assert!(
        pleach
            .run()
            .with_status(2)
            .stderr
            .contains("cannot write the output")
    );
}
