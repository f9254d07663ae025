//! File tests: each Haskell file in `tests/cases` says how to run it and what must come out.
//!
//! ```haskell
//! -- run: solve --all      the command; the file is put after its first word
//! -- out: (False,True)     a line of stdout; with `--all` their order is free
//! -- err: no solution      text that stderr must contain
//! -- exit: 1               0 if left out
//! ```
//!
//! A file may have several runs. Each happens with the JIT off and always on, which must agree.
//! In a file named `message_*`, all of stderr is also compared with a snapshot.

use crate::run::{Pleach, ROOT};
use std::path::Path;

#[derive(Default)]
struct Case {
    command: String,
    stdout: Vec<String>,
    stderr: Vec<String>,
    status: i32,
}

fn cases_in(text: &str) -> Vec<Case> {
    let mut cases: Vec<Case> = Vec::new();
    for (key, value) in text
        .lines()
        .filter_map(|line| line.strip_prefix("-- ")?.split_once(": "))
    {
        match (key, cases.last_mut()) {
            ("run", _) => cases.push(Case {
                command: value.to_owned(),
                ..Case::default()
            }),
            ("out", Some(case)) => case.stdout.push(value.to_owned()),
            ("err", Some(case)) => case.stderr.push(value.to_owned()),
            ("exit", Some(case)) => case.status = value.parse().expect("an exit status"),
            _ => {}
        }
    }
    cases
}

/// Gives what the run wrote to stderr, or what is wrong with it.
fn run(case: &Case, folder: &Path, file: &str) -> Result<String, String> {
    let (verb, rest) = case.command.split_once(' ').unwrap_or((&case.command, ""));
    let [off, always] = ["off", "always"].map(|jit| {
        Pleach::new(&format!("{verb} {file} --jit {jit} {rest}"))
            .within(folder)
            .run()
    });
    let (mut expected, mut actual) = (
        case.stdout.iter().map(String::as_str).collect::<Vec<_>>(),
        off.lines(),
    );
    if rest.split(' ').any(|word| word == "--all") {
        expected.sort_unstable();
        actual.sort_unstable();
    }
    if off.status != case.status
        || actual != expected
        || !case.stderr.iter().all(|text| off.stderr.contains(text))
    {
        return Err(format!("{file}: `{}` gave {off:#?}", case.command));
    }
    if (always.status, &always.stdout) != (off.status, &off.stdout) {
        return Err(format!(
            "{file}: `{}` with the JIT gave {always:#?}",
            case.command
        ));
    }
    Ok(off.stderr)
}

#[test]
fn every_case_gives_what_it_says() {
    let folder = Path::new(ROOT).join("tests/cases");
    let mut files: Vec<String> = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    files.retain(|file| file.ends_with(".hs") || file.ends_with(".lhs"));
    files.sort();
    let (mut failures, mut messages) = (Vec::new(), Vec::new());
    for file in &files {
        let cases = cases_in(&std::fs::read_to_string(folder.join(file)).unwrap());
        assert!(!cases.is_empty(), "{file} has no `-- run:` line");
        let mut transcript = String::new();
        for case in &cases {
            match run(case, &folder, file) {
                Ok(stderr) if file.starts_with("message_") => {
                    transcript += &format!("$ pleach {}\n{stderr}\n", case.command)
                }
                Ok(_) => {}
                Err(failure) => failures.push(failure),
            }
        }
        messages.extend((!transcript.is_empty()).then_some((file, transcript)));
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    for (file, transcript) in messages {
        insta::assert_snapshot!(file.trim_end_matches(".hs"), transcript, "");
    }
}
