//! Runs every command that the README and the tutorial show, and compares what it prints.
//!
//! In a `console` block a command starts with `$ `, and its stdout follows. The `sh` blocks of the
//! README install and test the project, so `.ci/run` runs those.

use crate::run::ROOT;
use std::path::Path;
use std::process::Command;

fn shown_commands(page: &str) -> Vec<(String, String)> {
    let mut commands: Vec<(String, String)> = Vec::new();
    for block in page.split("```console\n").skip(1) {
        for line in block.lines().take_while(|line| *line != "```") {
            match (line.strip_prefix("$ "), commands.last_mut()) {
                (Some(command), _) => commands.push((command.to_owned(), String::new())),
                (None, Some((_, output))) => *output += &format!("{line}\n"),
                (None, None) => panic!("a console block starts with output: {line}"),
            }
        }
    }
    commands
}

fn check_page(path: &str) {
    let page = std::fs::read_to_string(Path::new(ROOT).join(path)).unwrap();
    let commands = shown_commands(&page);
    assert!(!commands.is_empty(), "{path} shows no command");
    let binaries = Path::new(env!("CARGO_BIN_EXE_pleach")).parent().unwrap();
    let search_path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    for (command, expected) in commands {
        let output = Command::new("bash")
            .args(["-c", &command])
            .current_dir(ROOT)
            .env("PATH", &search_path)
            .output()
            .unwrap();
        let stderr = String::from_utf8_lossy(&output.stderr);
        assert_eq!(
            String::from_utf8_lossy(&output.stdout),
            expected,
            "{path}: `{command}`\n{stderr}"
        );
    }
}

#[test]
fn the_readme_is_true() {
    check_page("README.md");
}

#[test]
fn the_tutorial_is_true() {
    check_page("docs/tutorial.md");
}

#[test]
fn the_page_on_batches_is_true() {
    check_page("docs/batch.md");
}

#[test]
fn the_pages_on_looking_inside_are_true() {
    for page in ["counting", "export", "profiling", "why"] {
        check_page(&format!("docs/{page}.md"));
    }
}

#[test]
fn the_page_on_proving_is_true() {
    check_page("docs/proving.md");
}
