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

    /// Has a shell set a limit first, such as `-v 100000`.
    pub fn under_ulimit(self, limit: &str) -> Pleach {
        let mut shell = Command::new("sh");
        shell
            .arg("-c")
            .arg(format!("ulimit {limit} && exec \"$0\" \"$@\""));
        shell.arg(self.0.get_program()).args(self.0.get_args());
        shell.current_dir(ROOT).env_remove("PLEACH_SOLVER");
        Pleach(shell)
    }

    /// Runs in a new folder that holds these files.
    pub fn run_among(self, files: &[(&str, &str)]) -> Outcome {
        let folder = tempfile::tempdir().expect("there is room for a folder");
        for (name, text) in files {
            std::fs::write(folder.path().join(name), text).expect("there is room for a file");
        }
        self.within(folder.path()).run()
    }

    pub fn run(mut self) -> Outcome {
        Outcome::of(self.0.output().expect("the binary starts"))
    }
}

impl Outcome {
    pub fn of(output: std::process::Output) -> Outcome {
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
