//! The order in which the outside solver is put to work on one obligation.
//!
//! A few rounds of unrolling settle most obligations. Inferred ranges and then induction are tried
//! only on those that remain, and after that the unrolling goes on for as long as it may.

use super::context::Context;
use super::goal::{refute_by_induction, simplify};
use super::ranges::infer;
use super::unroll::{Finding, Unroller};
use crate::logic::{FunctionId, Term};
use crate::solver::Halt;
use pleach_front::diagnostic::Diagnostic;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// The rounds, and the time, that the unrolling gets before each further means is tried.
const ROUNDS_PER_STAGE: u32 = 6;
/// A Haskell property that holds nearly always needs induction, and the search refutes the others.
const ROUNDS_PER_PROPERTY_STAGE: u32 = 2;
const TIME_PER_STAGE: Duration = Duration::from_millis(1500);

/// Decides the assertions. What the user should know about the answer goes to `warnings`.
pub fn run(context: &mut Context, assertions: &[Term], warnings: &mut Vec<Diagnostic>) -> Finding {
    let goal = simplify(context, assertions);
    let solver = context.solver();
    let mut unroller = Unroller::new(context, solver, assertions, goal);
    match stages(context, &mut unroller, goal, warnings) {
        Ok(finding) => finding,
        Err(Halt::Failed(reason)) => Finding::Unknown(reason),
        Err(Halt::Stopped) if unroller.rounds == 0 => {
            Finding::Unknown(format!("{} had not answered", context.backend.name()))
        }
        Err(Halt::Stopped) => Finding::Unknown(format!(
            "unrolling had reached depth {}",
            unroller.depth_cleared()
        )),
    }
}

fn stages(
    context: &mut Context,
    unroller: &mut Unroller,
    goal: Term,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Finding, Halt> {
    let mut finding = stage(context, unroller)?;
    let is_open = |finding: &Option<Finding>| matches!(finding, None | Some(Finding::Unknown(_)));
    if is_open(&finding) && !context.groups.is_empty() {
        let known = context.lemmas.len();
        meanwhile(context, unroller, infer)?;
        let has_learnt = context.lemmas.len() > known;
        // A question that is only slow keeps its solver until induction has failed too.
        let is_waiting = unroller.is_waiting();
        if has_learnt && !is_waiting {
            finding = stage(context, unroller)?;
        }
        let induct = |context: &mut Context| refute_by_induction(context, goal);
        if is_open(&finding) && meanwhile(context, unroller, induct)? == Some(true) {
            return Ok(Finding::Refuted);
        }
        if has_learnt && is_waiting && !unroller.has_refuted()() {
            unroller.interrupt(context);
        }
    }
    if finding.is_none() {
        finding = unroller.run(context, u32::MAX, None)?;
    }
    match finding.ok_or(Halt::Stopped)? {
        Finding::Refuted => vet_refutation(context, unroller, warnings),
        other => Ok(other),
    }
}

/// Does other work while the unrolling's solver carries on. `None` if its refutation came first.
fn meanwhile<T>(
    context: &mut Context,
    unroller: &Unroller,
    work: impl FnOnce(&mut Context) -> Result<T, Halt>,
) -> Result<Option<T>, Halt> {
    let (outer, has_refuted) = (context.rewriter.should_stop.clone(), unroller.has_refuted());
    let hooks = [outer.clone(), has_refuted.clone()];
    context.rewriter.should_stop = Arc::new(move || hooks.iter().any(|hook| hook()));
    let result = work(context);
    context.rewriter.should_stop = outer;
    match result {
        Err(_) if has_refuted() => Ok(None),
        result => result.map(Some),
    }
}

fn stage(context: &mut Context, unroller: &mut Unroller) -> Result<Option<Finding>, Halt> {
    let rounds = if context.is_consistent {
        ROUNDS_PER_PROPERTY_STAGE
    } else {
        ROUNDS_PER_STAGE
    };
    unroller.run(
        context,
        unroller.rounds + rounds,
        Some(Instant::now() + TIME_PER_STAGE),
    )
}

/// A definition that does not end may have no solution, and then refutes anything.
fn vet_refutation(
    context: &mut Context,
    unroller: &Unroller,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Finding, Halt> {
    let mut doubtful: Vec<FunctionId> = unroller
        .axioms()
        .iter()
        .copied()
        .filter(|&function| !context.is_safe(function))
        .collect();
    let is_quantified = !doubtful.is_empty();
    let mut equations = Vec::new();
    for call in unroller.unfolded_calls() {
        if let Some(function) = context
            .theory()
            .defined_callee(call)
            .filter(|&function| !context.is_safe(function))
        {
            doubtful.push(function);
            let body = context.rewriter.unfold(call);
            equations.push(context.theory().equal(call, body));
        }
    }
    doubtful.sort_unstable();
    doubtful.dedup();
    let Some(&first) = doubtful.first() else {
        return Ok(Finding::Refuted);
    };
    let equations = context.theory().and(&equations);
    let circular = doubtful
        .iter()
        .copied()
        .find(|function| context.recursion[function].is_circular);
    let is_suspect = is_quantified
        || circular.is_some()
        || context
            .solver()
            .refutes(&context.rewriter.theory, equations)?;
    let theory = context.theory();
    for function in doubtful
        .into_iter()
        .map(|function| theory.function(function))
    {
        let warning = Diagnostic::warning(format!("`{}` may not terminate", function.name)).at(
            function.span,
            "no argument is seen to shrink in every recursive call",
        );
        warnings.push(warning.help("a refutation that unfolds it holds only if some total function satisfies its definition"));
    }
    if is_suspect {
        let name = &theory.function(circular.unwrap_or(first)).name;
        return Ok(Finding::Unknown(format!(
            "`{name}` may not terminate, and its definition may contradict itself"
        )));
    }
    Ok(Finding::Refuted)
}
