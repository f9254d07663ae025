//! One case a file: `accepted/` must check, `rejected/` and `core/` have snapshots.
//!
//! GHC must agree about each accepted file, unless it holds the line `-- ghc: no`.

use super::*;
use std::process::Command;

/// The name and text of each file in a folder.
fn cases(name: &str) -> Vec<(String, String)> {
    let entries = std::fs::read_dir(folder(name)).unwrap();
    let mut cases: Vec<_> = entries
        .map(|entry| entry.unwrap())
        .map(|entry| {
            (
                entry.file_name().into_string().unwrap(),
                std::fs::read_to_string(entry.path()).unwrap(),
            )
        })
        .collect();
    cases.sort();
    assert!(!cases.is_empty());
    cases
}

fn snapshot(file: &str, text: &str) {
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(file.trim_end_matches(".hs"), text);
    });
}

#[test]
fn accepted_files_give_well_typed_core() {
    for (name, text) in cases("accepted") {
        let mut frontend = accepted(&name, &text);
        lint::lint(&mut frontend);
    }
}

#[test]
fn ghc_accepts_them_too() {
    let mut ghc = Command::new("ghc");
    ghc.args(["-fno-code", "-w", "-i../modules"])
        .current_dir(folder("accepted"));
    for (name, text) in cases("accepted") {
        if !text.lines().any(|line| line == "-- ghc: no") {
            ghc.arg(name);
        }
    }
    let output = ghc.output().expect("GHC is installed by scripts/test");
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
}

#[test]
fn rejected_files_get_their_messages() {
    for (name, text) in cases("rejected") {
        let Err(rejected) = load_with(&name, &text, &Limits::default()) else {
            panic!("{name} is accepted");
        };
        snapshot(&name, &rendered(&rejected.diagnostics, &rejected.sources));
    }
}

#[test]
fn files_desugar_to_their_core() {
    for (name, text) in cases("core") {
        let mut frontend = accepted(&name, &text);
        let warnings = rendered(&frontend.warnings(), &frontend.program().sources);
        snapshot(
            &format!("core_{name}"),
            &(frontend.dump_core() + "\n" + &warnings),
        );
    }
}

#[test]
fn every_body_in_the_library_checks() {
    let modules = pleach_front::library::MODULES.iter();
    let imports: String = modules
        .map(|module| format!("import qualified {module}\n"))
        .collect();
    let mut frontend = accepted("Everything.hs", &imports);
    lint::lint(&mut frontend);
    assert!(frontend.program().locals.len() > 3000);
}
