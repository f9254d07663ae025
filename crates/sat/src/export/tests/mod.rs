//! The exported files, read by the real tools.

mod formulas;
mod hardware;

use std::path::Path;
use std::process::Command;

/// What a tool prints when it is run in `directory`.
fn run(directory: &Path, command: &[&str]) -> String {
    let output = Command::new(command[0])
        .args(&command[1..])
        .current_dir(directory)
        .output();
    let output = output.unwrap_or_else(|error| panic!("cannot run {}: {error}", command[0]));
    String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned()
}
