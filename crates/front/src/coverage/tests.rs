//! The warnings for `Matches.hs`, and a match that is too costly to decide.

use crate::frontend::Frontend;
use crate::limits::Limits;

fn warnings(text: &str) -> Vec<String> {
    let loaded = Frontend::load("Matches.hs", text, &mut |_| Ok(None), &Limits::default());
    let mut frontend = loaded.map_err(|rejected| rejected.diagnostics).unwrap();
    let warnings = frontend.warnings();
    let sources = &frontend.program().sources;
    warnings
        .iter()
        .map(|warning| warning.render(sources, false))
        .collect()
}

#[test]
fn each_incomplete_match_shows_a_missing_case() {
    insta::assert_snapshot!(warnings(include_str!("Matches.hs")).join("\n\n"));
}

#[test]
fn a_wide_type_is_decided() {
    let names: Vec<_> = (0..1000).map(|number| format!("C{number}")).collect();
    let equations: String = names[1..]
        .iter()
        .map(|name| format!("f {name} = ()\n"))
        .collect();
    let found = warnings(&format!("data T = {}\n{equations}", names.join(" | ")));
    assert!(matches!(&found[..], [only] if only.contains("no pattern matches `C0`")));
}

#[test]
fn an_exponential_search_gives_up() {
    // The last column alone makes this complete, but the search splits on all others first.
    const WIDTH: usize = 60;
    let equation = |column: usize, value: &str, last: &str| {
        let (before, after) = ("_ ".repeat(column), " _".repeat(WIDTH - column));
        format!("f {before}{value}{after} {last} = ()\n")
    };
    let equations = (0..WIDTH).flat_map(|column| {
        ["True", "False"]
            .map(|value| equation(column, value, "True") + &equation(column, value, "False"))
    });
    assert_eq!(warnings(&equations.collect::<String>()), [""; 0]);
}
