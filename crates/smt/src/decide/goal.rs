//! Prepares an obligation's assertions, and tries to refute them by induction on their constants.

use super::context::Context;
use super::induction::inductive;
use super::lemma::Lemma;
use crate::logic::{Head, Operator, Sort, Substitution, Term, Theory, components};
use crate::solver::Halt;
use pleach_front::source::Span;

const MOST_SUBJECTS: usize = 6;
const DEEPEST_STEP: u32 = 3;

fn is_constant(theory: &Theory, term: Term) -> bool {
    matches!(*theory.head(term), Head::Call(function) if theory.function(function).body.is_none())
        && theory.arguments(term).is_empty()
}

/// The conjunction of the assertions, simplified. A constant that is equated with a constructor or
/// a literal is replaced by it elsewhere, so that calls on it can be computed.
pub fn simplify(context: &mut Context, assertions: &[Term]) -> Term {
    let theory = context.theory();
    let mut parts = theory.conjuncts(assertions);
    let mut known = Substitution::default();
    let mut equations = Vec::new();
    parts.retain(|&part| {
        let Some(&[left, right]) = theory.operands(part, Operator::Equal) else {
            return true;
        };
        let (constant, value) = if is_constant(theory, left) {
            (left, right)
        } else {
            (right, left)
        };
        let is_plain = theory.is_value(value) || matches!(theory.head(value), Head::Construct(_));
        let defines = is_plain && is_constant(theory, constant) && !known.contains_key(&constant);
        if defines {
            known.insert(constant, value);
            equations.push((constant, value));
        }
        !defines
    });
    // Each equation stays, so replacing equals by equals is right even where they form a cycle.
    let mut resolved = Substitution::default();
    let uses = |constant| {
        known.get(&constant).map_or_else(Vec::new, |&value| {
            constants_in(&context.rewriter.theory, &[value])
        })
    };
    let order = components(
        equations.iter().map(|&(constant, _)| constant).collect(),
        uses,
    );
    let mut simplified = Vec::new();
    for (constant, &value) in order
        .into_iter()
        .flatten()
        .filter_map(|constant| Some((constant, known.get(&constant)?)))
    {
        let relevant = restricted(context.theory(), &resolved, value);
        let value = context.rewriter.instantiate(value, &relevant);
        simplified.push(context.theory().equal(constant, value));
        resolved.insert(constant, value);
    }
    for part in parts {
        let relevant = restricted(context.theory(), &resolved, part);
        simplified.push(context.rewriter.instantiate(part, &relevant));
    }
    context.theory().and(&simplified)
}

fn constants_in(theory: &Theory, terms: &[Term]) -> Vec<Term> {
    let mut found = theory.subterms_where(terms, |term| theory.has_call(term));
    found.retain(|&term| is_constant(theory, term));
    found
}

fn restricted(theory: &Theory, substitution: &Substitution, term: Term) -> Substitution {
    constants_in(theory, &[term])
        .into_iter()
        .filter_map(|constant| Some((constant, *substitution.get(&constant)?)))
        .collect()
}

/// Whether induction shows that no values of its constants make `goal` true.
pub fn refute_by_induction(context: &mut Context, goal: Term) -> Result<bool, Halt> {
    if context.unsafe_function(&[goal]).is_some() {
        return Ok(false);
    }
    let general = generalised(context, goal);
    Ok(induct_on_constants(context, goal)?
        || general != goal && induct_on_constants(context, general)?)
}

/// The goal with a new constant for each number that a recursive call is started on: a count or an
/// accumulator changes on the way down, so induction needs the claim for all its values.
fn generalised(context: &mut Context, goal: Term) -> Term {
    let theory = context.theory();
    let (mut constants, mut done) = (Substitution::default(), Substitution::default());
    for term in theory.subterms(&[goal]) {
        let Some(function) = theory.defined_callee(term) else {
            continue;
        };
        let mut arguments = theory.arguments(term).to_vec();
        for argument in &mut arguments {
            *argument = match theory.as_number(*argument) {
                Some(_) => *constants.entry(*argument).or_insert_with(|| {
                    let constant = theory.declare(
                        "start".into(),
                        Span::default(),
                        &[],
                        theory.sort_of(*argument),
                    );
                    theory.call(constant, &[])
                }),
                None => theory.replace(*argument, &mut done),
            };
        }
        done.insert(term, theory.call(function, &arguments));
    }
    theory.replace(goal, &mut done)
}

fn induct_on_constants(context: &mut Context, goal: Term) -> Result<bool, Halt> {
    let theory = context.theory();
    // A constant that a definition mentions is part of that definition, and must stay as it is.
    let bodies: Vec<Term> = theory
        .call_groups(&[goal])
        .into_iter()
        .flatten()
        .filter_map(|function| theory.function(function).body)
        .collect();
    let fixed = constants_in(theory, &bodies);
    let mut variables = constants_in(theory, &[goal]);
    variables.retain(|variable| !fixed.contains(variable));
    let mut triggers = theory.subterms(&[goal]);
    triggers.retain(|&term| theory.defined_callee(term).is_some() && !theory.has_bound(term));
    let subjects = subjects(context, &triggers, &variables);
    let claim = context.theory().not(goal);
    let mut solver = context.impatient_solver();
    for depth in 1..=context.depth.unwrap_or(DEEPEST_STEP).min(DEEPEST_STEP) {
        for &subject in &subjects {
            let others = subjects.iter().copied().filter(|&other| other != subject);
            let measure = [subject].into_iter().chain(others).collect();
            let lemma = Lemma {
                variables: variables.clone(),
                claim,
                triggers: triggers.clone(),
                measure,
            };
            let result = inductive(context, &mut solver, vec![lemma], depth);
            match context.tolerate(result)? {
                Some(proved) if proved.is_empty() => {}
                outcome => return Ok(outcome.is_some()),
            }
        }
    }
    Ok(false)
}

/// The variables on which the recursion of these calls depends.
fn subjects(context: &Context, calls: &[Term], variables: &[Term]) -> Vec<Term> {
    let theory = &context.rewriter.theory;
    let mut measured = Vec::new();
    for &call in calls {
        let Some((function, recursion)) = theory
            .defined_callee(call)
            .and_then(|function| context.recursion.get_key_value(&function))
        else {
            continue;
        };
        let in_measure = theory.subterms(&recursion.measure);
        let pairs = theory
            .function(*function)
            .parameters
            .iter()
            .zip(theory.arguments(call));
        measured.extend(
            pairs
                .filter(|(parameter, _)| in_measure.contains(parameter))
                .map(|(_, &argument)| argument),
        );
    }
    let mut found = constants_in(theory, &measured);
    found.retain(|&term| {
        variables.contains(&term)
            && (theory.sort_of(term) == Sort::INT || theory.is_data(theory.sort_of(term)))
    });
    found.sort_by_key(|&term| (!measured.contains(&term), theory.sort_of(term) == Sort::INT));
    found.truncate(MOST_SUBJECTS);
    found
}
