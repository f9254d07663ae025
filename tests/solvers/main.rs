//! Other solvers and the benchmark harness, through the executable and the library.

mod bench;
mod custom;
mod libraries;

use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

struct Finished {
    status: i32,
    stdout: String,
    stderr: String,
}

/// Pleach, in the repository's root, and blind to the user's own solvers.
fn pleach(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pleach"));
    command.args(arguments).current_dir(ROOT);
    for variable in [
        "PLEACH_SOLVER",
        "PLEACH_SOLVER_PATH",
        "XDG_DATA_HOME",
        "HOME",
    ] {
        command.env_remove(variable);
    }
    command
}

fn finish(command: &mut Command) -> Finished {
    let output = command.output().unwrap();
    Finished {
        status: output.status.code().unwrap(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}
