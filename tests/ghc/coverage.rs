//! Every function that a public library module exports must occur in a test.

use crate::tools::{self, read};
use std::collections::BTreeSet;

const LIBRARY: &str = "crates/front/library";

/// The names and operators in Haskell text, with their qualifiers. Comments and strings are left out.
pub fn tokens(text: &str) -> BTreeSet<&str> {
    let is_letter = |c: char| c.is_alphanumeric() || c == '_' || c == '\'';
    let is_symbol = |c: char| "!#$%&*+./<=>?@\\^|-~:".contains(c);
    let run = |text: &str, belongs: &dyn Fn(char) -> bool| {
        text.find(|c| !belongs(c)).unwrap_or(text.len())
    };
    let name_length = |text: &str| run(text, &is_letter).max(run(text, &is_symbol));

    let mut found = BTreeSet::new();
    for line in text.lines() {
        let mut rest = line;
        while let Some(first) = rest.chars().next().filter(|_| !rest.starts_with("-- ")) {
            let mut length = name_length(rest).max(first.len_utf8());
            if first == '"' {
                length += rest[1..].find('"').map_or(0, |at| at + 1);
            } else if first.is_uppercase() && rest[length..].starts_with('.') {
                length += 1 + name_length(&rest[length + 1..]);
            }
            found.insert(&rest[..length]);
            rest = &rest[length..];
        }
    }
    found
}

/// The module's name and the functions in its export list, unless it is internal.
fn public_exports(source: &str) -> Option<(&str, Vec<&str>)> {
    let header = source.split_once("\nmodule ")?.1.split_once(" where")?.0;
    let (module, exports) = header.split_once(char::is_whitespace)?;
    let is_function = |name: &&str| {
        *name != "module"
            && !name
                .starts_with(|c: char| c.is_uppercase() || c.is_whitespace() || "(),:".contains(c))
    };
    let functions = exports
        .lines()
        .filter(|line| !line.contains("module "))
        .flat_map(tokens);
    (!module.starts_with("Pleach.")).then(|| (module, functions.filter(is_function).collect()))
}

#[test]
fn every_exported_function_is_tested() {
    let tests: String = [
        ("tests/library", "cases"),
        ("tests/library", "hs"),
        ("tests/programs", "hs"),
    ]
    .iter()
    .flat_map(|(folder, extension)| tools::files(folder, extension))
    .map(|path| read(&path))
    .collect();
    let used = tokens(&tests);

    let mut untested = Vec::new();
    for path in tools::files(LIBRARY, "hs") {
        let source = read(&path);
        let Some((module, functions)) = public_exports(&source) else {
            continue;
        };
        // A module that the tests import qualified has names that clash, so only a qualified use counts.
        let import = format!("import qualified {module} as ");
        let aliases: Vec<&str> = tests
            .lines()
            .filter_map(|line| line.strip_prefix(&import))
            .collect();
        for function in functions {
            let is_used = match aliases.as_slice() {
                [] => used.contains(function),
                _ => aliases
                    .iter()
                    .any(|alias| used.contains(format!("{alias}.{function}").as_str())),
            };
            if !is_used {
                untested.push(format!("{module}.{function}"));
            }
        }
    }
    tools::assert_none(&untested);
}
