//! The whole front end: names, types, desugaring and warnings.

#![no_main]

use pleach_front::Frontend;
use pleach_front::limits::Limits;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (diagnostics, sources) =
        match Frontend::load("input", text, &mut |_| Ok(None), &Limits::default()) {
            Ok(mut frontend) => (frontend.warnings(), frontend.program().sources.clone()),
            Err(rejected) => (rejected.diagnostics, rejected.sources),
        };
    for diagnostic in diagnostics {
        diagnostic.render(&sources, false);
    }
});
