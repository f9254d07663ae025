//! `pleach batch`, and the library's ways of solving again and again.

mod inputs;
mod library;
mod modes;
mod objectives;
mod resuming;
mod slurm;

use crate::run::{Pleach, ROOT};
use serde_json::Value;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Stdio};
use tempfile::TempDir;

/// 0 never ends, and 1 takes all the memory there is. Any other parameter is a square to find the root of.
const ROOTS: &str = "
constraint :: Int -> Int -> Bool
constraint 0 _ = spin 0
constraint 1 _ = length (grow 40 0) > 0
constraint n x = x * x == n

spin :: Integer -> Bool
spin n = n < 0 || spin (n + 1)

grow :: Int -> Int -> [Int]
grow 0 n = [n]
grow depth n = grow (depth - 1) (2 * n) ++ grow (depth - 1) (2 * n + 1)

unknown :: Allocator Int
unknown = between 0 20
";

/// A temporary folder with `Roots.hs` in it.
struct Folder(TempDir);

impl Folder {
    fn new() -> Folder {
        let folder = Folder(TempDir::new().unwrap());
        folder.write("Roots.hs", ROOTS);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), contents).unwrap();
    }

    fn write_lines(&self, name: &str, lines: impl IntoIterator<Item = impl ToString>) {
        let lines = lines.into_iter().map(|line| line.to_string() + "\n");
        self.write(name, lines.collect::<String>());
    }

    fn read_lines(&self, name: &str) -> Vec<Value> {
        let text = std::fs::read_to_string(self.path(name)).unwrap();
        let lines = text.lines().map(serde_json::from_str);
        lines.collect::<Result<_, _>>().unwrap()
    }

    fn pleach(&self, arguments: &str) -> Pleach {
        Pleach::new(arguments).within(self.0.path())
    }
}

fn in_repository(path: &str) -> PathBuf {
    Path::new(ROOT).join(path)
}

/// For each line its id, its status and any solution.
fn brief(lines: &[Value]) -> Vec<String> {
    let words = |line: &Value| {
        let fields = ["id", "status", "solution"].map(|key| line[key].as_str());
        fields.into_iter().flatten().collect::<Vec<_>>().join(" ")
    };
    lines.iter().map(words).collect()
}

/// A batch that is driven through pipes.
struct Driven {
    child: Child,
    answers: BufReader<ChildStdout>,
}

impl Driven {
    fn start(mut pleach: Pleach) -> Driven {
        let command = pleach.0.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.stderr(Stdio::null()).spawn().unwrap();
        let answers = BufReader::new(child.stdout.take().unwrap());
        Driven { child, answers }
    }

    fn send(&mut self, text: &str) {
        let stdin = self.child.stdin.as_mut().unwrap();
        stdin.write_all(text.as_bytes()).unwrap();
    }

    fn receive(&mut self) -> String {
        let mut line = String::new();
        self.answers.read_line(&mut line).unwrap();
        brief(&[serde_json::from_str(&line).unwrap()]).remove(0)
    }

    /// Sends a signal, and gives the exit status. Stdin stays open.
    fn signal(&mut self, signal: i32) -> Option<i32> {
        let _stdin = self.child.stdin.take();
        // SAFETY: the call takes no pointers, and the child has not been waited for.
        unsafe { libc::kill(self.child.id() as i32, signal) };
        self.child.wait().unwrap().code()
    }
}

impl Drop for Driven {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}
