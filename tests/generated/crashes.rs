//! `prove` also works out where a result is undefined, which a search for solutions never needs.
//!
//! It runs each counterexample before it reports it, so the danger is a crash that it overlooks.

use crate::case::Case;
use crate::compare::{Ending, Failure};
use crate::judge::require;
use crate::syntax::Space;
use pleach::{ErrorKind, Options, Prover, Source, Verdict};

/// Properties that say that the constraint is defined, and are all false.
fn false_claims(case: &Case) -> Vec<(String, String)> {
    let (unknown, mut claims) = (&case.arguments[1], Vec::new());
    for expected in &case.expected {
        let (crashing, mut listed): (Vec<_>, Vec<_>) = expected
            .verdicts
            .iter()
            .partition(|(_, verdict)| verdict.is_undefined);
        let Some(&crash) = crashing.last() else {
            continue;
        };
        // Among candidates that do not crash, no other counterexample can stand in for this one.
        listed.insert(listed.len() / 2, crash);
        let list = Vec::from_iter(listed.iter().map(|(text, _)| text.as_str())).join(", ");
        let is_defined = format!("flip seq True . constraint ({})", expected.parameter);
        claims.push((
            "Int".to_owned(),
            format!(
                "\\i -> i < 0 || i >= {} || ({is_defined}) ([{list}] !! i)",
                listed.len()
            ),
        ));
        if case.space == Space::WholeType {
            claims.push((unknown.clone(), is_defined));
        }
    }
    claims
}

pub fn are_found(case: &Case, options: &Options) -> Ending {
    let claims = false_claims(case);
    let mut text = case.source("Generated");
    for (index, (argument, claim)) in claims.iter().enumerate() {
        text += &format!("prop_{index} :: {argument} -> Bool\nprop_{index} = {claim}\n");
    }
    let prover = Prover::new(options).smt_solver("none")?;
    let properties = prover.load(&Source::from_text("Generated.hs", text))?;
    for (index, (_, claim)) in claims.iter().enumerate() {
        match properties.prove(&format!("prop_{index}"))? {
            Verdict::Unknown(reason) => {
                return Err(Failure::Inconclusive(ErrorKind::Limit, reason));
            }
            verdict => require(
                matches!(verdict, Verdict::Refuted { .. }),
                "a wrong proof",
                || claim.clone(),
            )?,
        }
    }
    Ok(())
}
