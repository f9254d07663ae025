//! A snapshot of the messages for each file in `errors/`.

use crate::limits::Limits;
use crate::source::{SourceFile, SourceMap};
use crate::syntax::parse_module;
use std::path::Path;

#[test]
fn each_error_has_its_message() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/syntax/tests/errors");
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let text = std::fs::read_to_string(&path).unwrap();
        let mut sources = SourceMap::default();
        let file = sources.add(SourceFile {
            name: format!("{name}.hs").into(),
            text: text.as_str().into(),
            is_library: false,
        });
        let errors = parse_module(file, &text, &Limits::default()).unwrap_err();
        let messages: Vec<_> = errors
            .iter()
            .map(|error| error.render(&sources, false))
            .collect();
        insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(name, messages.join("\n\n"));
        });
    }
}
