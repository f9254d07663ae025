//! Files of results: nothing finished is lost, repeated or overwritten.

use super::{Driven, Folder, ROOTS, brief};
use std::time::Duration;

const BATCH: &str = "batch Roots.hs in.jsonl -o out.jsonl";

fn finished_batch() -> Folder {
    let folder = Folder::new();
    folder.write_lines("in.jsonl", [4, 5, 9]);
    let outcome = folder.pleach(BATCH).run().with_status(0);
    assert_eq!(outcome.stdout, "");
    folder
}

#[test]
fn a_file_that_is_cut_anywhere_is_completed() {
    let folder = finished_batch();
    let whole = std::fs::read_to_string(folder.path("out.jsonl")).unwrap();
    let first = whole.find('\n').unwrap();
    for length in [
        0,
        5,
        first,
        first + 1,
        first + 70,
        whole.len() - 2,
        whole.len(),
    ] {
        folder.write("out.jsonl", &whole[..length]);
        folder.pleach(BATCH).arg("--resume").run().with_status(0);
        assert_eq!(
            brief(&folder.read_lines("out.jsonl")),
            ["in.jsonl:1 sat 2", "in.jsonl:2 unsat", "in.jsonl:3 sat 3"]
        );
    }
}

#[test]
fn the_file_of_another_job_is_left_alone() {
    let folder = finished_batch();
    let before = folder.read_lines("out.jsonl");
    let refusal = |options: &str| {
        let batch = folder.pleach(&format!("{BATCH} {options}"));
        batch.run().with_status(2).stderr
    };
    assert!(refusal("").contains("--resume"));
    for options in ["--depth 2", "--minimize id", "--all"] {
        assert!(refusal(&format!("--resume {options}")).contains("other options"));
    }
    folder.write("Roots.hs", ROOTS.replace("x * x", "x + x"));
    assert!(refusal("--resume").contains("other options"));
    assert_eq!(folder.read_lines("out.jsonl"), before);
}

#[test]
fn a_changed_parameter_is_solved_again() {
    let folder = finished_batch();
    folder.write_lines("in.jsonl", [4, 16, 9]);
    let batch = folder.pleach(&format!("{BATCH} --resume -j 2 --timeout 100"));
    batch.run().with_status(0);
    let lines = folder.read_lines("out.jsonl");
    assert_eq!(brief(&lines[3..]), ["in.jsonl:2 sat 4"]);
}

#[test]
fn an_interrupted_parameter_is_not_recorded() {
    for (signal, status) in [(libc::SIGTERM, Some(3)), (libc::SIGKILL, None)] {
        let folder = Folder::new();
        let mut batch = Driven::start(folder.pleach("batch Roots.hs - -o out.jsonl"));
        batch.send("4\n0\n");
        while !std::fs::read(folder.path("out.jsonl")).is_ok_and(|bytes| bytes.ends_with(b"\n")) {
            assert_eq!(batch.child.try_wait().unwrap(), None);
            std::thread::sleep(Duration::from_millis(20));
        }
        assert_eq!(batch.signal(signal), status);
        assert_eq!(brief(&folder.read_lines("out.jsonl")), ["-:1 sat 2"]);
    }
}
