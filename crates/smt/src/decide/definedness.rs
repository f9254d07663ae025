//! Makes the equations of a Haskell program consistent, whether or not its functions end.
//!
//! A function that may not end takes a default value wherever it is undefined, and then the real
//! program is a solution of all the equations. One that ends and cannot crash is simply defined.

use super::context::Context;
use crate::logic::{FunctionId, Substitution, Term, Theory};
use crate::model::default_value;
use crate::property::Partial;
use crate::solver::Halt;

/// Gives the theory in which the proof is sought.
pub fn settle(mut context: Context, partials: &[Partial]) -> Result<Theory, Halt> {
    let mut solver = context.impatient_solver();
    let mut theory = context.theory().clone();
    let conditions: Vec<Term> = partials
        .iter()
        .map(|partial| context.theory().generic_call(partial.is_defined))
        .collect();
    let mut total: Vec<FunctionId> = Vec::new();
    for group in context.theory().call_groups(&conditions) {
        let is_condition = |function: &FunctionId| {
            partials
                .iter()
                .any(|partial| partial.is_defined == *function)
        };
        if !group
            .iter()
            .all(|function| is_condition(function) && context.is_safe(*function))
        {
            continue;
        }
        // By induction along its calls, which end, the group may be assumed defined in its own bodies.
        let known = total.len();
        total.extend(&group);
        let bodies: Vec<Term> = group
            .iter()
            .filter_map(|&function| theory.function(function).body)
            .collect();
        let all = context.theory().and(&bodies);
        let all = assuming_defined(&mut context, all, &total);
        let violation = context.theory().not(all);
        let result = solver.refutes(context.theory(), violation);
        if context.tolerate(result)? != Some(true) {
            total.truncate(known);
        }
    }
    for partial in partials {
        if total.contains(&partial.is_defined) {
            theory.function_mut(partial.is_defined).body = Some(Term::TRUE);
        } else if !context.is_safe(partial.value) {
            let function = theory.function(partial.value).clone();
            let (is_defined, default) = (
                theory.generic_call(partial.is_defined),
                default_value(&mut theory, function.result),
            );
            theory.function_mut(partial.value).body = function
                .body
                .map(|body| theory.ite(is_defined, body, default));
        }
    }
    Ok(theory)
}

fn assuming_defined(context: &mut Context, term: Term, total: &[FunctionId]) -> Term {
    let theory = context.theory();
    let mut calls = theory.subterms(&[term]);
    calls.retain(|&call| {
        theory
            .defined_callee(call)
            .is_some_and(|function| total.contains(&function))
    });
    let truths: Substitution = calls.into_iter().map(|call| (call, Term::TRUE)).collect();
    context.rewriter.instantiate(term, &truths)
}
