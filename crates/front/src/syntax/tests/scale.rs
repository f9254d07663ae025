//! Deep and long programs.

use crate::diagnostic::Severity;
use crate::limits::Limits;
use crate::source::FileId;
use crate::syntax::ast::{Declaration, ExprKind};
use crate::syntax::{parse_expression, parse_module};
use std::sync::Arc;

/// What comes first, what is repeated, the middle, and what is repeated after it.
const NESTINGS: [[&str; 4]; 13] = [
    ["x = ", "[", "1", "]"],
    ["x = ", "(f ", "1", ")"],
    ["x = ", "\\y -> ", "1", ""],
    ["x = ", "do {y <- ", "1", "; y}"],
    ["x = ", "if a then b else ", "1", ""],
    ["x = r", "", "", "{a = 1}"],
    ["x = 1", " where {x = 1", "", "}"],
    ["x ", "| let {x ", "= 1", "} = 1"],
    ["f ", "(Just ", "y", ")"],
    ["f ", "y@", "y", ""],
    ["f ", "((,) a ", "y", ")"],
    ["x :: ", "[", "a", "]"],
    ["x :: ", "a -> ", "a", ""],
];

fn nest([start, open, middle, close]: [&str; 4], depth: usize) -> String {
    let end = if start == "f " { " = 1" } else { "" };
    format!(
        "{start}{}{middle}{}{end}",
        open.repeat(depth),
        close.repeat(depth)
    )
}

#[test]
fn nesting_past_the_limit_names_the_option() {
    for nesting in NESTINGS {
        let errors =
            parse_module(FileId(0), &nest(nesting, 100_000), &Limits::default()).unwrap_err();
        assert_eq!(errors[0].severity, Severity::Limit, "{nesting:?}");
        assert!(errors[0].help[0].contains("--max-nesting"));
    }
}

#[test]
fn a_raised_limit_does_not_overflow_the_stack() {
    let limits = Limits {
        nesting: usize::MAX,
        ..Limits::default()
    };
    for nesting in NESTINGS {
        let module = parse_module(FileId(0), &nest(nesting, 30_000), &limits).unwrap();
        assert_eq!(module.declarations.len(), 1);
    }
}

#[test]
fn length_is_not_nesting() {
    let limits = Limits::default();
    let list = format!("[{}0]", "1, ".repeat(999_999));
    let parsed = parse_expression(FileId(0), &list, &limits).unwrap();
    assert!(matches!(&parsed.kind, ExprKind::List(elements) if elements.len() == 1_000_000));

    let module = parse_module(FileId(0), &"f 1 = 2\n".repeat(20_000), &limits).unwrap();
    assert!(
        matches!(&module.declarations[..], [Declaration::Function(f)] if f.equations.len() == 20_000)
    );
}

#[test]
fn parsing_stops_when_asked() {
    let limits = Limits {
        should_stop: Arc::new(|| true),
        ..Limits::default()
    };
    let errors = parse_module(FileId(0), &"x = 1\n".repeat(20_000), &limits).unwrap_err();
    assert_eq!(errors[0].severity, Severity::Limit);
}
