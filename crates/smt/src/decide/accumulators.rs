//! Proposes laws that relate a function with an accumulator to an operation such as `++`.
//!
//! Like all proposals, they are used only once induction has proved them.

use super::candidates::{MOST_PARTNERS, is_operation, plausible, started};
use super::context::Context;
use super::lemma::Lemma;
use crate::logic::{FunctionId, Substitution, Term, Theory};

/// The laws between `function` and the operations on data among `partners`.
pub fn accumulations(
    context: &mut Context,
    function: FunctionId,
    partners: &[FunctionId],
) -> Vec<Lemma> {
    let measure = context.recursion[&function].measure.clone();
    let theory = context.theory();
    let call = theory.generic_call(function);
    let parameters = theory.function(function).parameters.to_vec();
    let mut accumulators = parameters.clone();
    accumulators.retain(|parameter| {
        theory.sort_of(*parameter) == theory.sort_of(call) && !measure.contains(parameter)
    });
    let mut operations = partners.to_vec();
    operations.retain(|&other| {
        let sort = theory.function(other).result;
        other != function && theory.is_data(sort) && is_operation(theory, other, sort)
    });
    let mut lemmas = Vec::new();
    for operation in operations.into_iter().take(MOST_PARTNERS) {
        let further = theory.variable("y".into(), theory.function(operation).result);
        let mut laws = Laws {
            theory,
            call,
            operation,
            further,
            equations: Vec::new(),
        };
        for &accumulator in &accumulators {
            laws.take_out(accumulator);
            if let Some(&subject) = measure
                .first()
                .filter(|subject| parameters.contains(subject))
            {
                laws.run_in_turn(subject, accumulator);
            }
        }
        for (trigger, other) in laws.equations {
            lemmas.push(Lemma {
                variables: [&parameters[..], &[further]].concat(),
                claim: theory.equal(trigger, other),
                triggers: vec![trigger],
                measure: measure.clone(),
            });
        }
    }
    plausible(context, lemmas)
}

struct Laws<'a> {
    theory: &'a mut Theory,
    /// `f x a`, on the function's own parameters.
    call: Term,
    operation: FunctionId,
    /// `y`, of the operation's sort.
    further: Term,
    /// Each is used where its left side occurs.
    equations: Vec<(Term, Term)>,
}

impl Laws<'_> {
    fn call_with(&mut self, changes: &[(Term, Term)]) -> Term {
        let mut changes = Substitution::from_iter(changes.iter().copied());
        self.theory.replace(self.call, &mut changes)
    }

    /// `f x a ++ y = f x (a ++ y)`, which carries `f x a = f x [] ++ a`; and their mirror images.
    fn take_out(&mut self, accumulator: Term) {
        if self.theory.sort_of(accumulator) != self.theory.sort_of(self.further) {
            return;
        }
        let started = started(self.theory, self.call, accumulator);
        for is_mirrored in [false, true] {
            let pairs = [
                [self.call, self.further],
                [accumulator, self.further],
                [started, accumulator],
            ];
            let [outside, inside, taken_out] = pairs.map(|[left, right]| {
                let pair = if is_mirrored {
                    [right, left]
                } else {
                    [left, right]
                };
                self.theory.call(self.operation, &pair)
            });
            let moved_in = self.call_with(&[(accumulator, inside)]);
            self.equations
                .extend([(outside, moved_in), (self.call, taken_out)]);
        }
    }

    /// `f (x ++ y) a = f y (f x a)`.
    fn run_in_turn(&mut self, subject: Term, accumulator: Term) {
        if self.theory.sort_of(subject) == self.theory.sort_of(self.further) {
            let joined = self.theory.call(self.operation, &[subject, self.further]);
            let at_once = self.call_with(&[(subject, joined)]);
            let in_turn = self.call_with(&[(subject, self.further), (accumulator, self.call)]);
            self.equations.push((at_once, in_turn));
        }
    }
}
