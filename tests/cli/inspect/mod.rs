//! `count`, `encode`, `decode`, `profile` and `solve --why`, with Debian's tools as the other side.

mod conflicts;
mod counting;
mod dimacs;
mod hardware;
mod profiles;

use crate::run::{Outcome, Pleach, ROOT};
use std::path::{Path, PathBuf};
use std::process::Command;

fn pleach(arguments: &str) -> Outcome {
    Pleach::new(arguments).run()
}

/// A folder for the files that go between Pleach and another tool.
struct Scratch(tempfile::TempDir);

impl Scratch {
    fn new() -> Scratch {
        Scratch(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&std::fs::read(self.path(name)).unwrap()).into_owned()
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    /// The file is the last argument.
    fn pleach(&self, arguments: &str, name: &str) -> Outcome {
        Pleach::new(arguments).arg(self.path(name)).run()
    }

    fn shell(&self, command: &str) -> Outcome {
        let mut shell = Command::new("sh");
        shell.args(["-c", command]).current_dir(self.0.path());
        Outcome::of(shell.output().unwrap())
    }
}

/// Every so many of the programs that GHC checks, each as its file and its parameter.
fn sample_of_programs(first: usize, step: usize) -> Vec<String> {
    let files = Path::new(ROOT).join("tests/programs").read_dir().unwrap();
    let mut paths: Vec<PathBuf> = files.map(|file| file.unwrap().path()).collect();
    paths.sort();
    let arguments = |path: &PathBuf| {
        let text = std::fs::read_to_string(path).unwrap();
        let parameter = text.lines().next().unwrap().strip_prefix("-- param: ");
        let mut words = vec![path.to_str().unwrap()];
        words.extend(
            parameter
                .into_iter()
                .flat_map(|expression| ["-p", expression]),
        );
        shlex::try_join(words).unwrap()
    };
    let sample: Vec<String> = paths
        .iter()
        .skip(first)
        .step_by(step)
        .map(arguments)
        .collect();
    assert!(sample.len() >= 10);
    sample
}
