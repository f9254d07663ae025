//! Establishes ranges: those that the user states, and those that can be inferred.
//!
//! A range becomes a lemma only after induction has proved it.

use super::accumulators::accumulations;
use super::candidates::{own_ranges, relations};
use super::context::{Context, stated_ranges};
use super::induction::{Standing, induct, inductive};
use super::lemma::Lemma;
use super::unroll::{Finding, Unroller};
use crate::logic::{FunctionId, Sort, Substitution, Term};
use crate::solver::Halt;
use pleach_front::diagnostic::Diagnostic;

/// How far a stated range that is not inductive is unrolled, to find a real counterexample.
const COUNTEREXAMPLE_ROUNDS: u32 = 12;

/// The kinds of claim, each of which may need those before it for all functions.
#[derive(Clone, Copy)]
enum Pass {
    Own,
    Accumulators,
    Relations,
}

/// Adds to the lemmas every proposed range that is inductive.
pub fn infer(context: &mut Context) -> Result<(), Halt> {
    let mut groups = context.groups.clone();
    groups.retain(|group| {
        let call = context.theory().generic_call(group[0]);
        context.unsafe_function(&[call]).is_none()
    });
    let functions: Vec<FunctionId> = groups.iter().flatten().copied().collect();
    let mut solver = context.impatient_solver();
    for pass in [Pass::Own, Pass::Accumulators, Pass::Relations] {
        for group in &groups {
            let mut claims = Vec::new();
            for &function in group {
                claims.extend(match pass {
                    Pass::Own => own_ranges(context, function),
                    Pass::Accumulators => accumulations(context, function, &functions),
                    // Functions that call each other may need a relation to carry their own ranges.
                    Pass::Relations if group.len() > 1 => [
                        own_ranges(context, function),
                        relations(context, function, &functions),
                    ]
                    .concat(),
                    Pass::Relations => relations(context, function, &functions),
                });
            }
            claims.retain(|claim| {
                context
                    .lemmas
                    .iter()
                    .all(|lemma| lemma.claim != claim.claim)
            });
            // A count leaves the shape of its result open, so what is applied to that needs a step more.
            let is_number = |&term: &Term| context.rewriter.theory.sort_of(term) == Sort::INT;
            let is_count = context.recursion[&group[0]]
                .measure
                .first()
                .is_some_and(is_number);
            let depth = 1 + u32::from(is_count && matches!(pass, Pass::Relations));
            let result = inductive(context, &mut solver, claims, depth);
            let Some(proved) = context.tolerate(result)? else {
                return Ok(());
            };
            context.lemmas.extend(proved);
        }
    }
    Ok(())
}

/// Proves the stated ranges that `roots` can reach. Returns warnings, and an error for one that fails.
pub fn check_stated(context: &mut Context, roots: &[Term]) -> Result<Vec<Diagnostic>, Halt> {
    let mut problems = Vec::new();
    let mut open = Vec::new();
    for (function, range) in stated_ranges(context.theory(), roots) {
        let call = context.theory().generic_call(function);
        match context.unsafe_function(&[call, range]) {
            Some(other) => {
                let reason = format!(
                    "`{}` may not terminate",
                    context.theory().function(other).name
                );
                problems.push(unused(context, function, &reason));
            }
            None => open.push((function, stated_lemma(context, function, range))),
        }
    }
    let mut standings = Vec::new();
    for depth in [1, 2, 2] {
        if open.is_empty() {
            return Ok(problems);
        }
        if depth == 2 && standings.is_empty() {
            infer(context)?;
        }
        let claims: Vec<Lemma> = open.iter().map(|(_, claim)| claim.clone()).collect();
        let all = induct(context, &mut context.solver(), &claims, depth)?;
        let (proved, failed): (Vec<_>, Vec<_>) = open
            .into_iter()
            .zip(all)
            .partition(|(_, standing)| matches!(standing, Standing::Proved));
        context
            .lemmas
            .extend(proved.into_iter().map(|((_, claim), _)| claim));
        let left: Vec<Standing>;
        (open, left) = failed.into_iter().unzip();
        standings = if depth == 2 { left } else { Vec::new() };
    }
    for ((function, claim), standing) in open.into_iter().zip(standings) {
        problems.extend(explain(context, function, claim, standing)?);
    }
    Ok(problems)
}

fn stated_lemma(context: &mut Context, function: FunctionId, claim: Term) -> Lemma {
    let measure = context
        .recursion
        .get(&function)
        .map(|recursion| recursion.measure.clone())
        .unwrap_or_default();
    let theory = context.theory();
    let variables = theory.function(function).parameters.to_vec();
    let own_call = theory.generic_call(function);
    let mut triggers = theory.subterms(&[claim, own_call]);
    triggers.retain(|&term| {
        theory.defined_callee(term).is_some()
            && variables
                .iter()
                .all(|variable| theory.arguments(term).contains(variable))
    });
    Lemma {
        variables,
        claim,
        triggers,
        measure,
    }
}

fn about_range(
    context: &mut Context,
    function: FunctionId,
    make: fn(String) -> Diagnostic,
    verdict: &str,
    label: String,
) -> Diagnostic {
    let function = context.theory().function(function);
    let span = function
        .stated_range
        .map_or(function.span, |(_, span)| span);
    make(format!("the range of `{}` {verdict}", function.name)).at(span, label)
}

fn unused(context: &mut Context, function: FunctionId, reason: &str) -> Diagnostic {
    about_range(
        context,
        function,
        Diagnostic::warning,
        "is not proved, so it is not used",
        reason.to_owned(),
    )
}

/// Says what is wrong with a range that induction did not prove, unless unrolling proves it.
fn explain(
    context: &mut Context,
    function: FunctionId,
    claim: Lemma,
    standing: Standing,
) -> Result<Option<Diagnostic>, Halt> {
    let violation = context.theory().not(claim.claim);
    let goal = context.rewriter.simplify(violation);
    let solver = context.impatient_solver();
    let result = Unroller::new(context, solver, &[violation], goal).run(
        context,
        COUNTEREXAMPLE_ROUNDS,
        None,
    );
    Ok(match (context.tolerate(result)?.flatten(), standing) {
        (Some(Finding::Refuted), _) => {
            context.lemmas.push(claim);
            None
        }
        (Some(Finding::Model(mut model)), _) => {
            let call = model.theory.generic_call(function);
            let mut values = Vec::new();
            for term in claim.variables.into_iter().chain([call]) {
                if let Ok(value) = model.value(term, &context.rewriter.should_stop) {
                    values.push(format!(
                        "{} = {}",
                        model.theory.show(term),
                        model.theory.show(value)
                    ));
                }
            }
            Some(about_range(
                context,
                function,
                Diagnostic::error,
                "does not hold",
                format!("false for {}", values.join(", ")),
            ))
        }
        (_, Standing::FailsAt(case)) => {
            let label = describe_step(context, &case);
            let error = about_range(
                context,
                function,
                Diagnostic::error,
                "is not inductive",
                label,
            );
            Some(error.help("it is false for some large value, or it must say more to carry itself through this step"))
        }
        _ => Some(unused(
            context,
            function,
            "the solver could not decide its induction step",
        )),
    })
}

fn describe_step(context: &mut Context, case: &Substitution) -> String {
    let theory = context.theory();
    match case.iter().next() {
        Some((&variable, &value)) => format!(
            "for {} = {}, it does not follow from its holding for the parts",
            theory.show(variable),
            theory.show(value)
        ),
        None => "it does not follow from its holding for the recursive calls".into(),
    }
}
