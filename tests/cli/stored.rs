//! Result logs that a release wrote are still understood: resuming finds nothing left to do.

use crate::run::{Pleach, ROOT};
use std::path::Path;

fn resume(command: &str, log: &str) {
    let (stored, folder) = (
        Path::new(ROOT).join("tests/stored"),
        tempfile::tempdir().unwrap(),
    );
    for file in stored.read_dir().unwrap().flatten() {
        std::fs::copy(file.path(), folder.path().join(file.file_name())).unwrap();
    }
    let command = Pleach::new(&format!("{command} -o {log} --resume"));
    command.within(folder.path()).run().with_status(0);
    let [before, after] =
        [&stored, folder.path()].map(|place| std::fs::read_to_string(place.join(log)).unwrap());
    assert_eq!(before, after);
}

#[test]
fn a_batch_of_version_1_resumes() {
    resume(
        "batch Root.hs squares.jsonl --depth 3 --maximize id",
        "batch-1.jsonl",
    );
}

#[test]
fn a_benchmark_of_version_1_resumes() {
    resume("bench suite.toml", "bench-1.jsonl");
}
