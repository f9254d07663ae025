//! The calls that a formula has led to, and the facts that tie them to their definitions.
//!
//! Each call has a flag that must be true wherever its result matters. If the flags of all calls
//! that are not yet unfolded can be false, the facts describe a real evaluation. Whatever the flags
//! are, the facts follow from the definitions.

use super::context::Context;
use super::lemma::Lemma;
use crate::logic::{FunctionId, Head, Sort, Substitution, Term, Theory};
use rustc_hash::{FxHashMap, FxHashSet};

/// How many lemmas in a row may be applied, each to a call that the last one brought in.
const LONGEST_LEMMA_CHAIN: usize = 2;

#[derive(Clone, Copy)]
pub struct Call {
    pub term: Term,
    pub is_reached: Term,
    /// How many unfoldings led to it.
    pub generation: u32,
    pub is_unfolded: bool,
}

#[derive(Default)]
pub struct Unfolding {
    pub calls: Vec<Call>,
    pub facts: Vec<Term>,
    /// The functions that are called on bound variables. They cannot be unfolded call by call.
    pub quantified: Vec<FunctionId>,
    /// Calls that are left alone until the body of another one makes them too.
    pub postponed: FxHashSet<Term>,
    positions: FxHashMap<Term, usize>,
    /// The calls to which lemmas have been applied, and how many lemmas there were.
    offered: FxHashMap<Term, usize>,
    instances: FxHashSet<Term>,
}

impl Unfolding {
    /// Records that where `guard` holds, the value of `term` matters.
    pub fn require(&mut self, theory: &mut Theory, term: Term, guard: Term, generation: u32) {
        for (call, condition) in theory.guarded_calls(term) {
            if theory.has_bound(call) {
                self.quantified.extend(
                    theory
                        .defined_callee(call)
                        .filter(|function| !self.quantified.contains(function)),
                );
                continue;
            }
            self.postponed.remove(&call);
            let position = *self.positions.entry(call).or_insert_with(|| {
                let is_reached = theory.variable("reached".into(), Sort::BOOL);
                self.calls.push(Call {
                    term: call,
                    is_reached,
                    generation,
                    is_unfolded: false,
                });
                self.calls.len() - 1
            });
            let matters = theory.and(&[guard, condition]);
            self.facts
                .push(theory.implies(matters, self.calls[position].is_reached));
        }
    }

    /// The positions of the calls that are not unfolded, oldest first.
    pub fn frontier(&self) -> Vec<usize> {
        (0..self.calls.len())
            .filter(|&position| !self.calls[position].is_unfolded)
            .collect()
    }

    /// Postpones each call that builds data from a part of what another call of its function takes whole.
    /// Such calls come from induction hypotheses, often dozens for the one that the other will make.
    pub fn postpone_hypotheses(&mut self, context: &Context) {
        let theory = &context.rewriter.theory;
        let subject = |call: &Call| {
            let function = theory.defined_callee(call.term)?;
            let position = context.recursion.get(&function)?.structural?;
            theory
                .is_data(theory.sort_of(call.term))
                .then(|| (function, theory.arguments(call.term)[position]))
        };
        let subjects: FxHashSet<(FunctionId, Term)> =
            self.calls.iter().filter_map(subject).collect();
        for call in &self.calls {
            let Some((function, part)) = subject(call) else {
                continue;
            };
            let selected_from = |&term: &Term| {
                matches!(theory.head(term), Head::Field(..)).then(|| theory.arguments(term)[0])
            };
            if std::iter::successors(selected_from(&part), selected_from)
                .any(|whole| subjects.contains(&(function, whole)))
            {
                self.postponed.insert(call.term);
            }
        }
    }

    /// Whether the call is postponed, or takes the result of one that is.
    pub fn waits(&self, theory: &Theory, position: usize) -> bool {
        let below =
            || theory.subterms_where(&[self.calls[position].term], |term| theory.has_call(term));
        !self.postponed.is_empty() && below().iter().any(|term| self.postponed.contains(term))
    }

    pub fn unfold(&mut self, context: &mut Context, position: usize) {
        let call = self.calls[position];
        self.calls[position].is_unfolded = true;
        let body = context.rewriter.unfold(call.term);
        let theory = context.theory();
        let equation = theory.equal(call.term, body);
        self.facts.push(theory.implies(call.is_reached, equation));
        self.require(theory, body, call.is_reached, call.generation + 1);
    }

    /// Adds the instances of the proved lemmas at every call. The calls in them need not be unfolded.
    pub fn apply_lemmas(&mut self, context: &mut Context) {
        let lemmas: Vec<Lemma> = context.lemmas.clone();
        let mut calls: Vec<Term> = self.calls.iter().map(|call| call.term).collect();
        for _ in 0..LONGEST_LEMMA_CHAIN {
            let first_new = self.facts.len();
            for call in calls {
                let applied = self.offered.insert(call, lemmas.len()).unwrap_or(0);
                for lemma in &lemmas[applied..] {
                    for substitution in lemma.matches(context.theory(), call) {
                        let instance = context.rewriter.instantiate(lemma.claim, &substitution);
                        self.facts.extend(
                            Some(instance).filter(|&instance| self.instances.insert(instance)),
                        );
                    }
                }
            }
            let theory = context.theory();
            calls = theory.subterms_where(&self.facts[first_new..], |term| theory.has_call(term));
            calls.retain(|&term| theory.defined_callee(term).is_some() && !theory.has_bound(term));
        }
    }
}

/// The function's equation for all arguments.
pub fn quantified_definition(context: &mut Context, function: FunctionId) -> Term {
    let theory = context.theory();
    let call = theory.generic_call(function);
    let body = theory.function(function).body.unwrap_or(call);
    let equation = theory.equal(call, body);
    let parameters = theory.function(function).parameters.clone();
    if parameters.is_empty() {
        return equation;
    }
    let mut parts: Vec<Term> = parameters
        .iter()
        .map(|&parameter| theory.bound_variable("x".into(), theory.sort_of(parameter)))
        .collect();
    let mut binding: Substitution = theory.binding(function, &parts);
    parts.push(theory.replace(equation, &mut binding));
    theory.intern(Head::Forall, &parts, Sort::BOOL)
}
