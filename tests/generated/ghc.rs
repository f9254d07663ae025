//! Holds the reference evaluator against GHC, many programs to a run.
//!
//! The same seeds hold Pleach against the evaluator, so all three agree on them.

use crate::case::Case;
use crate::reference::Library;
use crate::{scratch, setting};
use std::collections::BTreeSet;
use std::fs;
use std::process::Command;

const PROGRAMS_PER_RUN: usize = 50;

const DRIVER: &str = r#"
report name index cases = sequence_
  [ do isTotal <- isTrue (all (/= '\n') value)
       verdict <- isTrue holds
       when isTotal (putStrLn (unwords [name, show (index :: Int), show verdict, value]))
  | (holds, value) <- cases ]
isTrue test = evaluate test `catch` \problem -> const (pure False) (problem :: SomeException)
"#;

/// The lines `module parameter verdict candidate` that GHC prints for these programs.
fn verdicts_of_ghc(cases: &[(String, Case)]) -> BTreeSet<String> {
    let folder = scratch("ghc");
    let (mut imports, mut statements) = (String::new(), String::new());
    for (name, case) in cases {
        // Under GHC a type needs this for `ofDepth`.
        let mut source = case.source(name).replace(
            "import Pleach",
            "import GHC.Generics (Generic)\nimport Pleach",
        );
        source.extend(
            case.own_types
                .iter()
                .map(|name| format!("deriving instance Generic {name}\n")),
        );
        source += "verdicts = [[(constraint p u, show u) | u <- candidates p] | p <- nubBy (\\a b -> show a == show b) parameters]\n";
        fs::write(folder.join(format!("{name}.hs")), source).unwrap();
        imports += &format!("import qualified {name}\n");
        statements +=
            &format!("  sequence_ (zipWith (report \"{name}\") [0 ..] {name}.verdicts)\n");
    }
    fs::write(
        folder.join("Driver.hs"),
        format!("import Control.Exception\nimport Control.Monad\n{imports}{DRIVER}main = do\n{statements}"),
    )
    .unwrap();
    let output = Command::new("ghc")
        .args([
            "-w",
            "-ignore-dot-ghci",
            "-XStandaloneDeriving",
            "-XDeriveGeneric",
            "-XTypeSynonymInstances",
            "-fpedantic-bottoms",
            "-e",
            "main",
            "Driver.hs",
        ])
        .arg(concat!("-i", env!("CARGO_MANIFEST_DIR"), "/haskell"))
        .current_dir(&folder)
        .output()
        .expect("GHC is missing; scripts/test installs it");
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout)
        .unwrap()
        .lines()
        .map(String::from)
        .collect()
}

#[test]
fn the_evaluator_agrees_with_ghc() {
    crate::on_a_deep_stack(|| {
        let (library, first) = (Library::read(), setting("PLEACH_SEED", 0));
        let seeds: Vec<u64> = (first..first + setting("PLEACH_GHC_PROGRAMS", 40)).collect();
        for seeds in seeds.chunks(PROGRAMS_PER_RUN) {
            let cases = Vec::from_iter(
                seeds
                    .iter()
                    .map(|&seed| (format!("Seed{seed}"), Case::from_seed(&library, seed).0)),
            );
            let mut ours = BTreeSet::new();
            for (name, case) in &cases {
                for (index, expected) in case.expected.iter().enumerate() {
                    for (value, verdict) in &expected.verdicts {
                        let holds = if verdict.is_solution { "True" } else { "False" };
                        ours.insert(format!("{name} {index} {holds} {value}"));
                    }
                }
            }
            let theirs = verdicts_of_ghc(&cases);
            let only_in = |these: &BTreeSet<String>, those| {
                Vec::from_iter(these.difference(those).take(10).cloned())
            };
            assert!(
                ours == theirs,
                "the evaluator: {:#?}\nGHC: {:#?}",
                only_in(&ours, &theirs),
                only_in(&theirs, &ours)
            );
        }
    });
}
