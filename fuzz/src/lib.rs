//! What the fuzz targets share: the types that data is read at, and the laws that must hold.
//!
//! Run a target with `cargo fuzz run --sanitizer none json fuzz/corpus/json fuzz/seeds/json`, after
//! making the first folder. `tests/programs` has seeds for the targets `parse` and `load`.

use pleach_front::Frontend;
use pleach_front::core::Program;
use pleach_front::datum::{self, Datum, Shape};
use pleach_front::diagnostic::Diagnostic;
use pleach_front::limits::Limits;
use pleach_front::source::{FileId, SourceFile, SourceMap};
use std::sync::LazyLock;

/// The types of `Types.hs`.
pub struct Types {
    pub program: Program,
    pub value: Shape,
    pub system: Shape,
}

pub static TYPES: LazyLock<Types> = LazyLock::new(|| {
    let loaded = Frontend::load(
        "Types.hs",
        include_str!("Types.hs"),
        &mut |_| Ok(None),
        &Limits::default(),
    );
    let mut frontend = loaded.expect("`Types.hs` is well typed");
    let [value, system] = ["value", "system"].map(|name| {
        let global = frontend.lookup(name).expect("`Types.hs` defines it");
        let ty = frontend.program().globals[global].scheme.ty;
        Shape::new(frontend.program_mut(), ty).expect("its type is regular")
    });
    let program = frontend.program().clone();
    Types {
        program,
        value,
        system,
    }
});

/// Rendering panics on a span that is outside the text or splits a character.
pub fn render(text: &str, diagnostics: &[Diagnostic]) {
    let mut sources = SourceMap::default();
    sources.add(SourceFile {
        name: "input".into(),
        text: text.into(),
        is_library: false,
    });
    for diagnostic in diagnostics {
        diagnostic.render(&sources, false);
    }
}

/// What was read can be printed either way, and reads back the same.
pub fn check_round_trips(shape: &Shape, datum: &Datum) {
    let program = &TYPES.program;
    let json = datum::to_json(program, shape, datum);
    assert_eq!(
        &datum::read_json(program, shape, FileId(0), &json).expect(&json),
        datum
    );
    let shown = datum::show(program, shape, datum);
    assert_eq!(
        datum::read_literal(program, shape, &shown).as_ref(),
        Some(datum),
        "{shown}"
    );
}

type Reader = fn(&Program, &Shape, FileId, &str) -> Result<Datum, Diagnostic>;

pub fn check_reader(reader: Reader, shape: &Shape, bytes: &[u8]) {
    let Ok(text) = pleach_front::text::decode(bytes) else {
        return;
    };
    match reader(&TYPES.program, shape, FileId(0), &text) {
        Ok(datum) => check_round_trips(shape, &datum),
        Err(error) => render(&text, &[error]),
    }
}
