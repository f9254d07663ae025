//! Finds the terms whose evaluation may not end, so that the module can force them.
//!
//! In Haskell such a term is harmless in a field that nothing inspects. In a script it has no value,
//! and the evaluator would accept no model that leads to it.

use crate::logic::{FunctionId, Head, Term, Theory};
use rustc_hash::FxHashSet;

/// Among the terms that `goal` can reach. Forcing is always right, so this may name too many.
pub fn may_not_end(theory: &Theory, goal: Term) -> FxHashSet<Term> {
    let mut functions = FxHashSet::default();
    let mut bodies = vec![goal];
    for group in theory.call_groups(&[goal]) {
        let is_doubtful = |&function: &FunctionId| {
            let callees = theory.callees_of(function);
            callees.iter().any(|callee| functions.contains(callee))
        };
        if group.iter().any(is_doubtful) || !descends(theory, &group) {
            functions.extend(group.iter().copied());
        }
        bodies.extend(
            group
                .iter()
                .filter_map(|&function| theory.function(function).body),
        );
    }
    let mut terms = FxHashSet::default();
    for term in theory.subterms(&bodies) {
        let callee = theory.defined_callee(term);
        if callee.is_some_and(|callee| functions.contains(&callee))
            || theory
                .arguments(term)
                .iter()
                .any(|part| terms.contains(part))
        {
            terms.insert(term);
        }
    }
    terms
}

/// Whether the group is no recursion, or one function that always calls itself on a part of one parameter.
fn descends(theory: &Theory, group: &[FunctionId]) -> bool {
    let &[id] = group else { return false };
    let function = theory.function(id);
    let mut calls = theory.subterms(function.body.as_slice());
    calls.retain(|&term| *theory.head(term) == Head::Call(id));
    let shrinks = |(position, &parameter): (usize, &Term)| {
        calls.iter().all(|&call| {
            let argument = theory.arguments(call)[position];
            argument != parameter && theory.is_selected_from(argument, parameter)
        })
    };
    calls.is_empty() || function.parameters.iter().enumerate().any(shrinks)
}
