//! Proposes ranges: simple claims that might hold of every result of a function.
//!
//! Nothing here is trusted. Random tests weed out most proposals, and induction decides on the rest.

use super::context::Context;
use super::lemma::Lemma;
use crate::logic::{FunctionId, Operator, Sort, Substitution, Term, Theory};
use crate::model::{Choices, Evaluator, default_value, random_value};
use std::collections::BTreeSet;

const MOST_VIEWS: usize = 8;
const MOST_BOUNDS: usize = 7;
pub const MOST_PARTNERS: usize = 8;
const TESTS: usize = 100;
const LARGEST_TEST: usize = 8;
const STEPS_PER_TEST: usize = 20_000;

/// A number or truth value within a result, and the condition under which it is there.
#[derive(Clone, Copy)]
struct View {
    is_present: Term,
    value: Term,
}

/// The result itself if it is a number or a truth value, else its constructor and its shallow parts.
fn views(theory: &mut Theory, result: Term) -> Vec<View> {
    let mut found = Vec::new();
    let mut layer = vec![View {
        is_present: Term::TRUE,
        value: result,
    }];
    for _ in 0..3 {
        for view in std::mem::take(&mut layer).into_iter().take(MOST_VIEWS) {
            let sort = theory.sort_of(view.value);
            if sort == Sort::BOOL || sort.is_numeric() {
                found.push(view);
            }
            let constructors = theory.constructors(sort);
            for (position, &id) in constructors.iter().enumerate().take(MOST_VIEWS) {
                let test = theory.test(id, view.value);
                if constructors.len() > 2 || position == 1 {
                    found.push(View {
                        value: test,
                        ..view
                    });
                }
                let is_present = theory.and(&[view.is_present, test]);
                let field_count = if theory.is_recursive_sort(sort) {
                    0
                } else {
                    theory.constructor(id).fields.len()
                };
                layer.extend((0..field_count).map(|index| View {
                    is_present,
                    value: theory.field(id, index, view.value),
                }));
            }
        }
    }
    found.truncate(MOST_VIEWS);
    found
}

struct Proposals<'a> {
    theory: &'a mut Theory,
    function: FunctionId,
    claims: Vec<Term>,
}

impl Proposals<'_> {
    fn add(&mut self, views: &[View], claim: Term) {
        let conditions: Vec<Term> = views.iter().map(|view| view.is_present).collect();
        let are_present = self.theory.and(&conditions);
        let claim = self.theory.implies(are_present, claim);
        if !self.theory.is_value(claim) && !self.claims.contains(&claim) {
            self.claims.push(claim);
        }
    }

    fn parameters_of(&self, sort: Sort) -> Vec<Term> {
        let parameters = self
            .theory
            .function(self.function)
            .parameters
            .iter()
            .copied();
        parameters
            .filter(|&parameter| self.theory.sort_of(parameter) == sort)
            .collect()
    }

    /// Signs, bounds and parity, outright and for parameters that are not negative.
    fn alone(&mut self, view: View) {
        let sort = self.theory.sort_of(view.value);
        let zero = self.theory.number(0, Sort::INT);
        let mut claims = Vec::new();
        if sort == Sort::BOOL {
            claims.extend([view.value, self.theory.not(view.value)]);
        } else {
            let mut bounds = [0, 1, -1]
                .map(|bound| self.theory.number(bound, sort))
                .to_vec();
            let written = self
                .theory
                .subterms(self.theory.function(self.function).body.as_slice());
            bounds.extend(
                written
                    .into_iter()
                    .filter(|&term| self.theory.sort_of(term) == sort && self.theory.is_value(term))
                    .take(MOST_BOUNDS),
            );
            for bound in bounds.into_iter().chain(self.parameters_of(sort)) {
                claims.extend(
                    [(bound, view.value), (view.value, bound)]
                        .map(|(low, high)| self.theory.arithmetic(Operator::AtMost, low, high)),
                );
            }
        }
        if sort == Sort::INT {
            let two = self.theory.number(2, sort);
            let remainder = self.theory.arithmetic(Operator::Mod, view.value, two);
            let is_even = self.theory.equal(remainder, zero);
            claims.extend([is_even, self.theory.not(is_even)]);
        }
        let signs: Vec<Term> = self
            .parameters_of(Sort::INT)
            .into_iter()
            .map(|parameter| self.theory.arithmetic(Operator::AtMost, zero, parameter))
            .collect();
        let natural = View {
            is_present: self.theory.and(&signs),
            ..view
        };
        for claim in claims {
            self.add(&[view], claim);
            self.add(&[view, natural], claim);
        }
    }

    /// Order between two numbers, or implication and exclusion between two truth values.
    fn between(&mut self, one: View, other: View) {
        let theory = &mut *self.theory;
        let sort = theory.sort_of(one.value);
        let mut claims = Vec::new();
        for (left, right) in [(one.value, other.value), (other.value, one.value)] {
            if sort != theory.sort_of(other.value) {
                return;
            } else if sort == Sort::BOOL {
                let (left_fails, right_fails) = (theory.not(left), theory.not(right));
                let [low, high] = [left.min(right), left.max(right)];
                claims.extend([theory.or(&[left_fails, right]), theory.or(&[low, high])]);
                claims.push(theory.or(&[left_fails.min(right_fails), left_fails.max(right_fails)]));
            } else {
                let unit = theory.number(1, sort);
                let next = theory.arithmetic(Operator::Add, right, unit);
                claims.extend(
                    [
                        (Operator::AtMost, right),
                        (Operator::Less, right),
                        (Operator::AtMost, next),
                    ]
                    .map(|(order, high)| theory.arithmetic(order, left, high)),
                );
            }
        }
        for claim in claims {
            self.add(&[one, other], claim);
        }
    }

    /// The calls of `other` with `subject` at `position`: with this function's parameters for its
    /// further arguments, and with zero or an empty value for them, as an accumulator starts.
    fn calls_on(&mut self, other: FunctionId, position: usize, subject: Term) -> Option<[Term; 2]> {
        let (mut shared, mut empty) = (Vec::new(), Vec::new());
        for (index, &parameter) in self
            .theory
            .function(other)
            .parameters
            .clone()
            .iter()
            .enumerate()
        {
            let sort = self.theory.sort_of(parameter);
            if index == position && sort != self.theory.sort_of(subject) {
                return None;
            }
            let unused = self
                .parameters_of(sort)
                .into_iter()
                .find(|candidate| *candidate != subject && !shared.contains(candidate));
            let start = if index == position {
                subject
            } else {
                default_value(self.theory, sort)
            };
            shared.push(unused.filter(|_| index != position).unwrap_or(start));
            empty.push(start);
        }
        Some([shared, empty].map(|arguments| self.theory.call(other, &arguments)))
    }

    fn equate(&mut self, left: Term, right: Term) {
        let claim = self.theory.equal(left, right);
        self.add(&[], claim);
    }

    /// The ways to join two results: with a connective, a sum, or this function itself.
    fn joined(&mut self, first: Term, second: Term) -> Vec<Term> {
        match self.theory.sort_of(first) {
            Sort::BOOL => vec![
                self.theory.and(&[first, second]),
                self.theory.or(&[first, second]),
            ],
            Sort::INT | Sort::REAL => vec![self.theory.arithmetic(Operator::Add, first, second)],
            sort if is_operation(self.theory, self.function, sort) => {
                [[first, second], [second, first]]
                    .map(|pair| self.theory.call(self.function, &pair))
                    .to_vec()
            }
            _ => Vec::new(),
        }
    }

    /// How `after`, a catamorphism of the result, compares with the same one of the arguments.
    fn through(&mut self, after: Term, mut before: Vec<Term>) {
        let sort = self.theory.sort_of(after);
        if let [first, second] = before[..] {
            before.extend(self.joined(first, second));
        }
        if let [first, second] = self.parameters_of(sort)[..] {
            before.extend(self.joined(first, second));
        }
        let always = |value| View {
            is_present: Term::TRUE,
            value,
        };
        let constant = default_value(self.theory, sort);
        for value in before.into_iter().chain([constant]) {
            if sort != Sort::BOOL && !sort.is_numeric() {
                self.equate(after, value);
                continue;
            }
            self.between(always(after), always(value));
            for parameter in if sort.is_numeric() {
                self.parameters_of(sort)
            } else {
                Vec::new()
            } {
                let sum = self.theory.arithmetic(Operator::Add, value, parameter);
                self.equate(after, sum);
            }
        }
    }

    /// A recursion that counts often makes one element for each step.
    fn counts(&mut self, after: Term, steps: Term) {
        if [after, steps].map(|term| self.theory.sort_of(term)) != [Sort::INT; 2] {
            return;
        }
        for (least, extra) in [(0, 0), (0, 1), (1, 1)] {
            let [least, extra] = [least, extra].map(|number| self.theory.number(number, Sort::INT));
            let count = self.theory.arithmetic(Operator::Add, steps, extra);
            let is_too_few = self.theory.arithmetic(Operator::Less, count, least);
            let count = self.theory.ite(is_too_few, least, count);
            self.equate(after, count);
        }
    }

    /// A parameter that only gathers the result can be taken out, or is all that an empty one leaves.
    fn accumulators(&mut self, result: Term) {
        let sort = self.theory.sort_of(result);
        let parameters = self.parameters_of(sort);
        for &parameter in &parameters {
            let started = started(self.theory, result, parameter);
            if sort.is_numeric() {
                let sum = self.theory.arithmetic(Operator::Add, parameter, started);
                self.equate(result, sum);
            } else if let Some(&other) = parameters.iter().find(|&&other| other != parameter) {
                self.equate(started, other);
            }
        }
    }
}

/// The call with zero or an empty value for this parameter.
pub fn started(theory: &mut Theory, call: Term, parameter: Term) -> Term {
    let start = default_value(theory, theory.sort_of(parameter));
    theory.replace(call, &mut Substitution::from_iter([(parameter, start)]))
}

/// Whether the function takes two values of this sort, and gives one.
pub fn is_operation(theory: &Theory, function: FunctionId, sort: Sort) -> bool {
    let function = theory.function(function);
    function.result == sort
        && function
            .parameters
            .iter()
            .map(|&parameter| theory.sort_of(parameter))
            .eq([sort; 2])
}

fn associativity(context: &mut Context, function: FunctionId) -> Option<Lemma> {
    let measure = context.recursion[&function].measure.clone();
    let theory = context.theory();
    let sort = Some(theory.function(function).result)
        .filter(|&sort| theory.is_data(sort) && is_operation(theory, function, sort))?;
    let variables = [
        &theory.function(function).parameters.clone()[..],
        &[theory.variable("z".into(), sort)],
    ]
    .concat();
    let (front, back) = (
        theory.call(function, &variables[..2]),
        theory.call(function, &variables[1..]),
    );
    let triggers = vec![
        theory.call(function, &[front, variables[2]]),
        theory.call(function, &[variables[0], back]),
    ];
    Some(Lemma {
        claim: theory.equal(triggers[0], triggers[1]),
        variables,
        triggers,
        measure,
    })
}

/// Claims about the function's result alone.
pub fn own_ranges(context: &mut Context, function: FunctionId) -> Vec<Lemma> {
    let theory = context.theory();
    let result = theory.generic_call(function);
    let parts = views(theory, result);
    let mut proposals = Proposals {
        theory,
        function,
        claims: Vec::new(),
    };
    for (position, &view) in parts.iter().enumerate() {
        proposals.alone(view);
        for &other in &parts[..position] {
            proposals.between(other, view);
        }
    }
    proposals.accumulators(result);
    let claims = proposals.claims;
    let mut lemmas = about(context, function, claims);
    lemmas.extend(associativity(context, function));
    plausible(context, lemmas)
}

/// Claims that relate the function to the catamorphisms among `partners`.
pub fn relations(
    context: &mut Context,
    function: FunctionId,
    partners: &[FunctionId],
) -> Vec<Lemma> {
    let folded = |other: FunctionId| {
        let subject = context.recursion[&other].measure.first()?;
        Some((
            other,
            context
                .rewriter
                .theory
                .function(other)
                .parameters
                .iter()
                .position(|parameter| parameter == subject)?,
        ))
    };
    let partners: Vec<(FunctionId, usize)> = partners
        .iter()
        .copied()
        .filter_map(folded)
        .take(MOST_PARTNERS)
        .collect();
    let subject = context.recursion[&function].measure.first().copied();
    let theory = context.theory();
    let result = theory.generic_call(function);
    let parts = views(theory, result);
    let mut proposals = Proposals {
        theory,
        function,
        claims: Vec::new(),
    };
    for (other, position) in partners {
        for (variant, after) in proposals
            .calls_on(other, position, result)
            .into_iter()
            .flatten()
            .enumerate()
        {
            let sources = proposals.parameters_of(proposals.theory.sort_of(result));
            let before = sources
                .into_iter()
                .filter_map(|source| Some(proposals.calls_on(other, position, source)?[variant]))
                .collect();
            proposals.through(after, before);
            if let Some(steps) = subject {
                proposals.counts(after, steps);
            }
        }
        // Each pair is related once, at its later member.
        let Some([beside, _]) = subject
            .filter(|_| other < function)
            .and_then(|subject| proposals.calls_on(other, position, subject))
        else {
            continue;
        };
        for other_view in views(proposals.theory, beside) {
            for &view in &parts {
                proposals.between(view, other_view);
            }
        }
    }
    let claims = proposals.claims;
    let lemmas = about(context, function, claims);
    plausible(context, lemmas)
}

fn about(context: &mut Context, function: FunctionId, claims: Vec<Term>) -> Vec<Lemma> {
    let trigger = context.theory().generic_call(function);
    let variables = context.theory().function(function).parameters.to_vec();
    let measure = &context.recursion[&function].measure;
    claims
        .into_iter()
        .map(|claim| Lemma {
            variables: variables.clone(),
            claim,
            triggers: vec![trigger],
            measure: measure.clone(),
        })
        .collect()
}

/// The claims that no random values refute.
pub fn plausible(context: &mut Context, mut claims: Vec<Lemma>) -> Vec<Lemma> {
    let rewriter = &mut context.rewriter;
    let variables: BTreeSet<Term> = claims
        .iter()
        .flat_map(|claim| &claim.variables)
        .copied()
        .collect();
    let mut random = fastrand::Rng::with_seed(0);
    let mut choices = Choices::default();
    for _ in 0..TESTS {
        let theory = &mut rewriter.theory;
        let draw = |&variable: &Term| {
            (
                variable,
                random_value(
                    theory,
                    theory.sort_of(variable),
                    random.usize(..LARGEST_TEST),
                    &mut random,
                ),
            )
        };
        let mut frame: Substitution = variables.iter().map(draw).collect();
        let mut evaluator = Evaluator::new(theory, Some(&mut choices), &rewriter.should_stop)
            .with_steps(STEPS_PER_TEST);
        claims.retain(|claim| evaluator.value_in(claim.claim, &mut frame) != Ok(Term::FALSE));
    }
    claims
}
