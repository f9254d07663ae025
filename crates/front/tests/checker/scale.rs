//! Large and deep programs: they check, or meet a limit, and never overflow the stack.

use super::*;
use pleach_front::diagnostic::Severity;
use std::sync::Arc;

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| line(index) + "\n").collect()
}

fn limit_message(text: &str, limits: &Limits) -> String {
    let Err(rejected) = load_with("Large.hs", text, limits) else {
        panic!("no limit was met")
    };
    assert_eq!(rejected.diagnostics.len(), 1);
    assert_eq!(rejected.diagnostics[0].severity, Severity::Limit);
    rejected.diagnostics[0].message.clone()
}

#[test]
fn twenty_thousand_functions_that_each_need_the_next() {
    let text = lines(20_000, |n| format!("f{n} x = f{} (x + {n})", n + 1)) + "f20000 x = x";
    assert_eq!(accepted("Large.hs", &text).top_level().len(), 20_001);
}

#[test]
fn a_type_with_a_thousand_constructors() {
    let constructors = lines(1000, |n| format!("  | C{n}"));
    let text = format!("data T = First\n{constructors}  deriving (Eq, Ord, Show, Enum, Bounded)");
    check_everything(&mut accepted("Large.hs", &text));
}

#[test]
fn nesting_just_below_the_limit() {
    let sum = format!("total :: Int\ntotal = 0{}", " + 1".repeat(9000));
    let list = format!("list = {}[]", "'a' : ".repeat(9000));
    for text in [sum, list] {
        assert!(accepted("Deep.hs", &text).dump_core().len() > 9000);
    }
}

#[test]
fn a_chain_beyond_the_limit() {
    let text = format!("total = 0{}", " + 1".repeat(100_000));
    assert_eq!(
        limit_message(&text, &Limits::default()),
        "this expression is nested too deeply"
    );
}

#[test]
fn a_type_that_doubles_is_shared() {
    let doubling = |name: char| {
        lines(200, move |n| {
            format!("    {name}{} = ({name}{n}, {name}{n})", n + 1)
        })
    };
    let text = format!(
        "same a0 b0 = a200 == b200\n  where\n{}{}",
        doubling('a'),
        doubling('b')
    );
    let frontend = accepted("Doubling.hs", &text);
    let same = &frontend.program().globals[frontend.lookup("same").unwrap()];
    assert_eq!(frontend.show_type(same.scheme.ty), "a -> a -> Bool");
}

#[test]
fn type_variables_that_double_meet_the_limit() {
    let text = "x0 = id\n".to_owned() + &lines(60, |n| format!("x{} = (x{n}, x{n})", n + 1));
    assert_eq!(
        limit_message(&text, &Limits::default()),
        "the type of this binding is too large"
    );
}

#[test]
fn checking_stops_on_request() {
    let limits = Limits {
        should_stop: Arc::new(|| true),
        ..Limits::default()
    };
    let text = lines(2000, |n| format!("f{n} x = x + {n}"));
    assert!(limit_message(&text, &limits).contains("stopped"));
}

#[test]
fn a_context_passes_along_a_long_chain_of_types() {
    let chain = lines(3000, |n| {
        format!("data T{n} a = C{n} (T{} a) deriving Eq", n + 1)
    });
    let text = chain + "data T3000 a = End a deriving Eq\nsame x = C0 x == C0 x";
    let frontend = accepted("Large.hs", &text);
    let same = &frontend.program().globals[frontend.lookup("same").unwrap()];
    assert_eq!(same.scheme.constraints.len(), 1);
}

#[test]
fn a_huge_polymorphic_cycle_meets_the_limit() {
    let text = lines(2000, |n| format!("f{n} x y = f{} x []", (n + 1) % 2000));
    assert_eq!(
        limit_message(&text, &Limits::default()),
        "too many bindings without signatures depend on each other"
    );
}
