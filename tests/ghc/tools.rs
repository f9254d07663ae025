//! Runs GHC and `pleach`, and compares what they print.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// A case that takes this long has hung, and must not hold up the others' report.
const TIMEOUT_SECONDS: &str = "120";

/// What GHC's driver needs besides its imports and `main`. An exception makes a value no answer.
const DRIVER_SUPPORT: &str = r#"
whenDefined :: Bool -> String -> IO ()
whenDefined condition line = do
  outcome <- try (evaluate (condition && length line >= 0))
  case outcome :: Either SomeException Bool of
    Right True -> putStrLn line
    _ -> pure ()
"#;

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

pub fn stem(path: &Path) -> String {
    path.file_stem().unwrap().to_string_lossy().into_owned()
}

/// The files with this extension in a folder of the project and in those below it.
pub fn files(folder: impl AsRef<Path>, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(root().join(folder)).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(files(&path, extension));
        } else if path.extension().is_some_and(|actual| actual == extension) {
            found.push(path);
        }
    }
    found.sort();
    found
}

/// A folder for generated files, which stay there to be looked at after a failure.
pub fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"))
        .join("ghc")
        .join(name);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// Runs statements that print lines of the form `key<TAB>text`, and groups the texts by key.
pub fn ghc(
    scratch: &Path,
    modules: &[String],
    statements: &[String],
) -> BTreeMap<String, Vec<String>> {
    let mut driver = String::from("import Control.Exception\n");
    for module in modules {
        driver += &format!("import qualified {module}\n");
    }
    driver += DRIVER_SUPPORT;
    driver += &format!(
        "\nmain :: IO ()\nmain = do\n  {}\n",
        statements.join("\n  ")
    );
    let path = scratch.join("Driver.hs");
    fs::write(&path, driver).unwrap();

    let output = Command::new("ghc")
        .args(["-w", "-ignore-dot-ghci", "-e", "main"])
        .arg(format!(
            "-i{}:{}",
            root().join("haskell").display(),
            scratch.display()
        ))
        .arg(path)
        .output()
        .expect("GHC is missing; scripts/test installs it");
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );

    let mut answers = BTreeMap::<String, Vec<String>>::new();
    for line in String::from_utf8(output.stdout).unwrap().lines() {
        let (key, text) = line.split_once('\t').unwrap();
        answers.entry(key.into()).or_default().push(text.into());
    }
    answers
}

/// The lines that a command prints, or its complaint if it does not succeed.
pub fn pleach(command: &str, file: &Path, arguments: &[&str]) -> Result<Vec<String>, String> {
    let output = Command::new(env!("CARGO_BIN_EXE_pleach"))
        .arg(command)
        .arg(file)
        .args(["--timeout", TIMEOUT_SECONDS])
        .args(arguments)
        .output()
        .unwrap();
    if !output.status.success() {
        return Err(format!(
            "{}\n{}",
            output.status,
            String::from_utf8_lossy(&output.stderr)
        ));
    }
    Ok(String::from_utf8_lossy(&output.stdout)
        .lines()
        .map(String::from)
        .collect())
}

/// Whether Pleach printed each of GHC's lines exactly once, and no other.
pub fn same_solutions(mut actual: Vec<String>, mut expected: Vec<String>) -> Result<(), String> {
    actual.sort();
    expected.sort();
    expected.dedup();
    if actual == expected {
        return Ok(());
    }
    let only_in = |these: &[String], those: &[String]| -> Vec<String> {
        let absent = these.iter().filter(|line| !those.contains(line));
        absent.take(3).cloned().collect()
    };
    Err(format!(
        "{} solutions instead of {}\n  missing: {}\n  wrong: {}",
        actual.len(),
        expected.len(),
        only_in(&expected, &actual).join("  "),
        only_in(&actual, &expected).join("  "),
    ))
}

pub fn assert_none(failures: &[String]) {
    assert!(
        failures.is_empty(),
        "{} failed:\n\n{}",
        failures.len(),
        failures.join("\n\n")
    );
}
