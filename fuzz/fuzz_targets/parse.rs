//! The Haskell parser, on modules, literate modules and expressions.

#![no_main]

use pleach_front::limits::Limits;
use pleach_front::source::FileId;
use pleach_front::{syntax, text};
use pleach_fuzz::render;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(plain) = text::decode(bytes) else {
        return;
    };
    let limits = Limits::default();
    for module in [&plain, &text::unliterate(&plain)] {
        if let Err(errors) = syntax::parse_module(FileId(0), module, &limits) {
            render(module, &errors);
        }
    }
    if let Err(errors) = syntax::parse_expression(FileId(0), &plain, &limits) {
        render(&plain, &errors);
    }
});
