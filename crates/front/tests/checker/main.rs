//! Tests of the type checker through its public interface.

mod files;
mod interface;
mod lint;
mod scale;

use pleach_front::diagnostic::Diagnostic;
use pleach_front::limits::Limits;
use pleach_front::source::SourceMap;
use pleach_front::{Frontend, Rejected};
use std::path::PathBuf;

fn folder(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "tests", "checker", name]
        .iter()
        .collect()
}

/// Loads a file, which may import the modules under `modules/`.
fn load_with(name: &str, text: &str, limits: &Limits) -> Result<Frontend, Rejected> {
    let mut find = |module: &str| {
        let file = module.replace('.', "/") + ".hs";
        let text = std::fs::read_to_string(folder("modules").join(&file));
        Ok(text.ok().map(|text| (file, text)))
    };
    Frontend::load(name, text, &mut find, limits)
}

fn rendered(diagnostics: &[Diagnostic], sources: &SourceMap) -> String {
    diagnostics
        .iter()
        .map(|each| each.render(sources, false) + "\n\n")
        .collect()
}

fn accepted(name: &str, text: &str) -> Frontend {
    load_with(name, text, &Limits::default())
        .unwrap_or_else(|rejected| panic!("{}", rendered(&rejected.diagnostics, &rejected.sources)))
}

/// Checks every body that has been left for later.
fn check_everything(frontend: &mut Frontend) {
    if let Err(errors) = frontend.check_everything() {
        panic!("{}", rendered(&errors, &frontend.program().sources));
    }
}
