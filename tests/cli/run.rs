//! Runs the binary from the repository's root.

use serde_json::Value;
use std::ffi::OsStr;
use std::path::Path;
use std::process::Command;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub struct Pleach(pub Command);

#[derive(Debug)]
pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Pleach {
    /// The arguments are split as a shell would split them.
    pub fn new(arguments: &str) -> Pleach {
        let mut command = Command::new(env!("CARGO_BIN_EXE_pleach"));
        command.current_dir(ROOT).env_remove("PLEACH_SOLVER");
        command.args(shlex::split(arguments).expect("the quotes are balanced"));
        Pleach(command)
    }

    pub fn arg(mut self, argument: impl AsRef<OsStr>) -> Pleach {
        self.0.arg(argument);
        self
    }

    pub fn within(mut self, folder: &Path) -> Pleach {
        self.0.current_dir(folder);
        self
    }

    pub fn run(mut self) -> Outcome {
        let output = self.0.output().expect("the binary starts");
        let stderr = String::from_utf8_lossy(&output.stderr).into_owned();
        Outcome {
            status: output
                .status
                .code()
                .unwrap_or_else(|| panic!("ended by a signal: {stderr}")),
            stdout: String::from_utf8(output.stdout).expect("stdout is UTF-8"),
            stderr,
        }
    }
}

impl Outcome {
    #[track_caller]
    pub fn with_status(self, status: i32) -> Outcome {
        assert_eq!(self.status, status, "{self:?}");
        self
    }

    pub fn lines(&self) -> Vec<&str> {
        self.stdout.lines().collect()
    }

    pub fn json_lines(&self) -> Vec<Value> {
        self.stdout
            .lines()
            .map(|line| serde_json::from_str(line).expect("each line is JSON"))
            .collect()
    }

    /// The closing line of `--json`.
    pub fn closing(&self) -> Value {
        self.json_lines().pop().expect("there is a closing line")
    }
}
