//! Proposes ranges: simple claims that might hold of every result of a function.
//!
//! Nothing here is trusted. Random tests weed out most proposals, and induction decides on the rest.

use super::context::Context;
use super::lemma::Lemma;
use crate::logic::{FunctionId, Operator, Sort, Term, Theory};
use crate::model::{Choices, Evaluator, random_value};

const MOST_VIEWS: usize = 8;
const MOST_BOUNDS: usize = 7;
const MOST_PARTNERS: usize = 8;
const TESTS: usize = 60;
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

    /// `other` with `subject` at `position`, and this function's parameters for its further arguments.
    fn call_on(&mut self, other: FunctionId, position: usize, subject: Term) -> Option<Term> {
        let mut arguments = Vec::new();
        for (index, &parameter) in self
            .theory
            .function(other)
            .parameters
            .clone()
            .iter()
            .enumerate()
        {
            let sort = self.theory.sort_of(parameter);
            let unused = self
                .parameters_of(sort)
                .into_iter()
                .find(|candidate| *candidate != subject && !arguments.contains(candidate));
            arguments.push(if index == position {
                Some(subject).filter(|&subject| self.theory.sort_of(subject) == sort)?
            } else {
                unused?
            });
        }
        Some(self.theory.call(other, &arguments))
    }

    /// How a catamorphism of the result compares with the same catamorphism of the arguments.
    fn through(&mut self, result: Term, other: FunctionId, position: usize) {
        let Some(after) = self.call_on(other, position, result) else {
            return;
        };
        let sort = self.theory.sort_of(after);
        let sources = self.parameters_of(self.theory.sort_of(result));
        let mut before: Vec<Term> = sources
            .into_iter()
            .filter_map(|source| self.call_on(other, position, source))
            .collect();
        if let [first, second] = before[..] {
            match sort {
                Sort::BOOL => before.extend([
                    self.theory.and(&[first, second]),
                    self.theory.or(&[first, second]),
                ]),
                Sort::INT | Sort::REAL => {
                    before.push(self.theory.arithmetic(Operator::Add, first, second))
                }
                _ => {}
            }
        }
        let always = |value| View {
            is_present: Term::TRUE,
            value,
        };
        if sort == Sort::BOOL {
            self.add(&[], after);
        }
        for value in before {
            if sort == Sort::BOOL || sort.is_numeric() {
                self.between(always(after), always(value));
            }
            for parameter in if sort.is_numeric() {
                self.parameters_of(sort)
            } else {
                Vec::new()
            } {
                let sum = self.theory.arithmetic(Operator::Add, value, parameter);
                let claim = self.theory.equal(after, sum);
                self.add(&[], claim);
            }
        }
    }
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
    let claims = proposals.claims;
    plausible(context, function, claims)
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
        proposals.through(result, other, position);
        // Each pair is related once, at its later member.
        let Some(beside) = subject
            .filter(|_| other < function)
            .and_then(|subject| proposals.call_on(other, position, subject))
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
    plausible(context, function, claims)
}

/// The claims that no random arguments refute.
fn plausible(context: &mut Context, function: FunctionId, mut claims: Vec<Term>) -> Vec<Lemma> {
    let rewriter = &mut context.rewriter;
    let parameters = rewriter.theory.function(function).parameters.clone();
    let mut random = fastrand::Rng::with_seed(function.0.into());
    let mut choices = Choices::default();
    for test in 0..TESTS {
        let theory = &mut rewriter.theory;
        let arguments: Vec<Term> = parameters
            .iter()
            .map(|&parameter| {
                random_value(theory, theory.sort_of(parameter), test % 8, &mut random)
            })
            .collect();
        let mut frame = theory.binding(function, &arguments);
        let mut evaluator = Evaluator::new(theory, Some(&mut choices), &rewriter.should_stop)
            .with_steps(STEPS_PER_TEST);
        claims.retain(|&claim| evaluator.value_in(claim, &mut frame) != Ok(Term::FALSE));
    }
    let trigger = rewriter.theory.generic_call(function);
    let measure = &context.recursion[&function].measure;
    claims
        .into_iter()
        .map(|claim| Lemma {
            variables: parameters.to_vec(),
            claim,
            triggers: vec![trigger],
            measure: measure.clone(),
        })
        .collect()
}
