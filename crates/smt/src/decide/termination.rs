//! Shows that recursive definitions end, by finding a measure that every cycle of calls decreases.
//!
//! The measure is built from the left. Each step gives every function one term that no remaining
//! call increases, and sets aside the calls that decrease it.

use super::order::{is_no_larger, is_smaller};
use super::rewrite::Rewriter;
use crate::logic::{FunctionId, Head, Operator, Sort, Term, Theory, components};
use crate::solver::{Halt, Solver};
use pleach_front::limits::with_stack;
use rustc_hash::FxHashMap;

/// How many choices of a term are tried for one group of functions.
const MOST_ATTEMPTS: usize = 5_000;
const MOST_COMPARISONS: usize = 6;

/// What is known about how a recursive function recurses.
#[derive(Clone, Debug, Default)]
pub struct Recursion {
    /// Over its parameters. If it is not known to end, a guess that induction may still try.
    pub measure: Vec<Term>,
    pub ends: bool,
    /// It can call itself on the same arguments and do more with the result.
    pub is_circular: bool,
    /// The position of a parameter into whose parts alone it recurses.
    pub structural: Option<usize>,
}

#[derive(Clone, Copy)]
struct Call {
    caller: FunctionId,
    callee: FunctionId,
    term: Term,
    condition: Term,
}

struct Search<'a> {
    rewriter: &'a mut Rewriter,
    solver: &'a mut Solver,
    candidates: FxHashMap<FunctionId, Vec<Term>>,
    implications: FxHashMap<(Term, Term), bool>,
    attempts: usize,
    results: FxHashMap<FunctionId, Recursion>,
}

type Choice = FxHashMap<FunctionId, Term>;

/// `group` is a set of functions that all call each other.
pub fn analyse(
    rewriter: &mut Rewriter,
    solver: &mut Solver,
    group: &[FunctionId],
) -> Result<FxHashMap<FunctionId, Recursion>, Halt> {
    let mut calls = Vec::new();
    let mut candidates = FxHashMap::default();
    for &caller in group {
        let generic = rewriter.theory.generic_call(caller);
        let body = rewriter.unfold(generic);
        let first = calls.len();
        for (term, condition) in rewriter.theory.guarded_calls(body) {
            let callee = rewriter
                .theory
                .defined_callee(term)
                .filter(|callee| group.contains(callee));
            calls.extend(callee.map(|callee| Call {
                caller,
                callee,
                term,
                condition,
            }));
        }
        candidates.insert(
            caller,
            measure_terms(&mut rewriter.theory, caller, &calls[first..]),
        );
    }
    let results = group
        .iter()
        .map(|&function| (function, Recursion::default()))
        .collect();
    let mut search = Search {
        rewriter,
        solver,
        candidates,
        implications: FxHashMap::default(),
        attempts: 0,
        results,
    };
    let ends = search.break_cycles(&calls)?;
    let is_structural = ends && calls.iter().all(|call| search.is_structural(call));
    for &function in group {
        let theory = &search.rewriter.theory;
        let mut recursion = search.results.remove(&function).unwrap_or_default();
        recursion.ends = ends;
        let parameters = &theory.function(function).parameters;
        recursion.structural = parameters
            .iter()
            .position(|&parameter| is_structural && recursion.measure == [parameter]);
        if !ends {
            recursion.measure = search.guess(function, &calls);
            recursion.is_circular = search.is_circular(function, &calls)?;
        }
        search.results.insert(function, recursion);
    }
    Ok(search.results)
}

/// The parameters that could shrink, and the gaps in the comparisons that guard the calls.
fn measure_terms(theory: &mut Theory, function: FunctionId, calls: &[Call]) -> Vec<Term> {
    let parameters = theory.function(function).parameters.clone();
    let mut terms: Vec<Term> = parameters
        .iter()
        .copied()
        .filter(|&parameter| theory.is_data(theory.sort_of(parameter)))
        .collect();
    terms.extend(
        parameters
            .iter()
            .filter(|&&parameter| theory.sort_of(parameter) == Sort::INT),
    );
    let conditions: Vec<Term> = calls.iter().map(|call| call.condition).collect();
    let mut comparisons = theory.subterms(&conditions);
    comparisons.retain(|&term| {
        let is_comparison = matches!(
            theory.head(term),
            Head::Operator(Operator::Less | Operator::AtMost | Operator::Equal)
        );
        let has_defined_call = || {
            theory
                .subterms(&[term])
                .iter()
                .any(|&part| theory.defined_callee(part).is_some())
        };
        is_comparison
            && theory.sort_of(theory.arguments(term)[0]) == Sort::INT
            && !has_defined_call()
    });
    for comparison in comparisons.into_iter().take(MOST_COMPARISONS) {
        let (left, right) = (
            theory.arguments(comparison)[0],
            theory.arguments(comparison)[1],
        );
        for gap in [
            theory.arithmetic(Operator::Subtract, left, right),
            theory.arithmetic(Operator::Subtract, right, left),
        ] {
            if !terms.contains(&gap) {
                terms.push(gap);
            }
        }
    }
    terms
}

impl Search<'_> {
    fn break_cycles(&mut self, calls: &[Call]) -> Result<bool, Halt> {
        let mut callees: FxHashMap<FunctionId, Vec<FunctionId>> = FxHashMap::default();
        for call in calls {
            callees.entry(call.caller).or_default().push(call.callee);
        }
        let callers = calls.iter().map(|call| call.caller).collect();
        for cycle in components(callers, |caller| {
            callees.get(&caller).cloned().unwrap_or_default()
        }) {
            let inside: Vec<Call> = calls
                .iter()
                .copied()
                .filter(|call| cycle.contains(&call.caller) && cycle.contains(&call.callee))
                .collect();
            if inside.is_empty() {
                continue;
            }
            let mut choice = Choice::default();
            let Some(remaining) = self.choose(&cycle, &inside, &mut choice)? else {
                return Ok(false);
            };
            for (function, term) in choice {
                self.results.entry(function).or_default().measure.push(term);
            }
            if !with_stack(|| self.break_cycles(&remaining))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Extends `choice` to `functions` so that some call decreases. Returns the calls that do not.
    fn choose(
        &mut self,
        functions: &[FunctionId],
        calls: &[Call],
        choice: &mut Choice,
    ) -> Result<Option<Vec<Call>>, Halt> {
        let Some((&function, rest)) = functions.split_first() else {
            let mut remaining = Vec::new();
            for call in calls {
                if !self.compares(call, choice, is_smaller)? {
                    remaining.push(*call);
                }
            }
            return Ok((remaining.len() < calls.len()).then_some(remaining));
        };
        'terms: for term in self.candidates[&function].clone() {
            self.attempts += 1;
            if self.attempts > MOST_ATTEMPTS {
                break;
            }
            choice.insert(function, term);
            for call in calls
                .iter()
                .filter(|call| call.caller == function || call.callee == function)
            {
                if choice.contains_key(&call.caller)
                    && choice.contains_key(&call.callee)
                    && !self.compares(call, choice, is_no_larger)?
                {
                    continue 'terms;
                }
            }
            if let Some(remaining) = with_stack(|| self.choose(rest, calls, choice))? {
                return Ok(Some(remaining));
            }
        }
        choice.remove(&function);
        Ok(None)
    }

    /// A term over the callee's parameters, at the call's arguments.
    fn at_callee(&mut self, call: &Call, term: Term) -> Term {
        let theory = &mut self.rewriter.theory;
        theory.replace(
            term,
            &mut theory.binding(call.callee, theory.arguments(call.term)),
        )
    }

    fn compares(
        &mut self,
        call: &Call,
        choice: &Choice,
        relation: fn(&mut Theory, Term, Term) -> Term,
    ) -> Result<bool, Halt> {
        let new = self.at_callee(call, choice[&call.callee]);
        let claim = relation(&mut self.rewriter.theory, new, choice[&call.caller]);
        if claim == Term::FALSE || self.rewriter.theory.has_bound(claim) {
            return Ok(false);
        }
        if let Some(&known) = self.implications.get(&(call.condition, claim)) {
            return Ok(known);
        }
        let theory = &mut self.rewriter.theory;
        let (premises, goals) = (
            theory.conjuncts(&[call.condition]),
            theory.conjuncts(&[claim]),
        );
        let violation = [call.condition, theory.not(claim)];
        let violation = theory.and(&violation);
        let holds = goals.iter().all(|goal| premises.contains(goal))
            || self.solver.refutes(theory, violation)?;
        self.implications.insert((call.condition, claim), holds);
        Ok(holds)
    }

    fn is_structural(&mut self, call: &Call) -> bool {
        let (&[old], &[new]) = (
            &self.results[&call.caller].measure[..],
            &self.results[&call.callee].measure[..],
        ) else {
            return false;
        };
        let new = self.at_callee(call, new);
        let theory = &self.rewriter.theory;
        theory.is_data(theory.sort_of(old)) && theory.is_selected_from(new, old)
    }

    /// The first term that the function's calls of itself change.
    fn guess(&mut self, function: FunctionId, calls: &[Call]) -> Vec<Term> {
        let own: Vec<&Call> = calls
            .iter()
            .filter(|call| call.caller == function && call.callee == function)
            .collect();
        let candidates = self.candidates[&function].clone();
        candidates
            .into_iter()
            .find(|&term| own.iter().all(|call| self.at_callee(call, term) != term))
            .into_iter()
            .collect()
    }

    fn is_circular(&mut self, function: FunctionId, calls: &[Call]) -> Result<bool, Halt> {
        let generic = self.rewriter.theory.generic_call(function);
        let body = self.rewriter.unfold(generic);
        let theory = &mut self.rewriter.theory;
        // A definition whose recursive calls are all tail calls has a solution, whether or not it ends.
        let is_tail_position = |term| theory.operands(term, Operator::Ite).is_some();
        let branches = theory.subterms_where(&[body], is_tail_position);
        let tails: Vec<Term> = branches
            .iter()
            .flat_map(|&branch| theory.arguments(branch)[1..].to_vec())
            .chain([body])
            .collect();
        for call in calls.iter().filter(|call| {
            call.caller == function && call.callee == function && !tails.contains(&call.term)
        }) {
            let (old, new) = (theory.node(generic), theory.node(call.term));
            let mut conditions = vec![call.condition];
            conditions.extend(
                old.arguments
                    .iter()
                    .zip(&new.arguments)
                    .map(|(&old, &new)| theory.equal(old, new)),
            );
            let repeats = theory.and(&conditions);
            // With a call among the arguments, the solver's example would rest on a made-up result.
            let is_plain = new
                .arguments
                .iter()
                .all(|&argument| !theory.has_call(argument));
            if is_plain && !theory.has_bound(repeats) && !self.solver.refutes(theory, repeats)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
