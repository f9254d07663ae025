//! Generated programs: whatever Pleach answers must be what brute force finds.
//!
//! `generate` makes a well-typed program from a seed, and `reference` finds its answers with an
//! evaluator that shares no code with Pleach. `docs/testing.md` lists the settings for long runs.

mod bundle;
mod campaign;
mod case;
mod choices;
mod compare;
mod crashes;
mod generate;
mod ghc;
mod judge;
mod print;
mod reference;
mod syntax;

use std::path::{Path, PathBuf};

fn setting(variable: &str, default: u64) -> u64 {
    std::env::var(variable).map_or(default, |text| {
        text.parse()
            .unwrap_or_else(|_| panic!("{variable} must be a number"))
    })
}

/// A folder for generated files, which stay there to be looked at after a failure.
fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"))
        .join("generated")
        .join(name);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

/// The evaluator recurses for as long as it has fuel.
fn on_a_deep_stack(test: impl FnOnce()) {
    stacker::grow(256 << 20, test);
}
