//! Tests on real solver libraries and on misbehaving ones, built by the scripts in `solvers/`.

mod conformance;
mod loading;

use super::ShouldStop;
use std::path::Path;
use std::process::Command;
use std::sync::Arc;
use tempfile::TempDir;

fn never() -> ShouldStop {
    Arc::new(|| false)
}

/// Runs a script of `solvers/` on a new directory.
fn build(script: &str) -> TempDir {
    let directory = tempfile::Builder::new()
        .prefix("solver libraries")
        .tempdir()
        .unwrap();
    let script = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../../solvers")
        .join(script);
    let output = Command::new(script).arg(directory.path()).output().unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    directory
}
