//! Gives an unknown number its inputs, in one of three forms, and the axiom that they obey.
//!
//! The form is fixed when the first question reaches the unknown, by its uses until then. The other
//! forms are functions of the same inputs, so an assignment of the inputs is all that a model needs.

use super::domain::{MOST_VALUES, ORDERED};
use super::{Encodings, Question, Relation};
use crate::cnf::Clauses;
use crate::number::uses::Uses;
use crate::number::{Integer, Num, Term};
use crate::{Circuit, Lit};

/// An unknown with this few values is cheap in unary, whatever else it is used for.
const ALWAYS_UNARY: usize = 16;
/// The most clauses that the comparisons of one unknown may cost in unary.
const MOST_CLAUSES: usize = 200_000;
/// The same for one that is ranked among others, and also tested for equality with many.
const MOST_RANK_CLAUSES: usize = 2_000;
/// Up to here, "at most one" is a clause for each pair.
const MOST_PAIRWISE: usize = 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    /// An input for each value.
    OneHot,
    /// An input for each value but the least: "at least this".
    Order,
    /// Two's complement, without the sign if it is never set.
    Binary,
}

/// The inputs of an unknown. They are consecutive nodes.
pub(crate) struct Unknown {
    number: Num,
    form: Form,
    low: Integer,
    first_input: usize,
    input_count: usize,
    pub axiom: Lit,
}

impl Unknown {
    /// The form, and the indices of the inputs.
    pub fn layout(&self) -> (Form, std::ops::Range<usize>) {
        (
            self.form,
            self.first_input..self.first_input + self.input_count,
        )
    }

    fn input(&self, position: usize) -> Lit {
        Lit::of_node(self.first_input + position)
    }

    fn inputs(&self) -> impl DoubleEndedIterator<Item = Lit> + use<> {
        (self.first_input..self.first_input + self.input_count).map(Lit::of_node)
    }

    pub(in crate::number) fn holds_when_least(&self, input: Lit) -> bool {
        let position = input.index() - self.first_input;
        match self.form {
            Form::OneHot => position == 0,
            Form::Order => false,
            Form::Binary => self.low.bit(position),
        }
    }

    pub(in crate::number) fn decode(&self, holds: impl Fn(Lit) -> bool) -> Integer {
        match self.form {
            Form::OneHot => self
                .low
                .plus(self.inputs().position(holds).unwrap_or(0) as i64),
            Form::Order => self
                .low
                .plus(self.inputs().take_while(|&input| holds(input)).count() as i64),
            Form::Binary => {
                let sign = (!self.low.is_negative()).then_some(false);
                Integer::from_bits(self.inputs().map(holds).chain(sign))
            }
        }
    }

    /// Appends what follows by the axiom from one input, or from its negation.
    pub fn consequences(&self, fact: Lit, facts: &mut Vec<Lit>) {
        let position = fact.index() - self.first_input;
        match (self.form, fact.is_negated()) {
            (Form::OneHot, false) => facts.extend(
                self.inputs()
                    .filter(|&input| input != fact)
                    .map(|input| !input),
            ),
            (Form::Order, false) if position > 0 => facts.push(self.input(position - 1)),
            (Form::Order, true) if position + 1 < self.input_count => {
                facts.push(!self.input(position + 1))
            }
            _ => {}
        }
    }
}

/// An unknown that is only ranked among others gains little from unary, whose comparisons cost a
/// clause for each value.
fn suits_unary(uses: Uses, count: usize) -> bool {
    let cost = usize::from(uses.sums).saturating_mul(count);
    let is_rank = !uses.measured
        && uses.orderings > 0
        && (uses.equalities <= uses.orderings || cost > MOST_RANK_CLAUSES);
    count <= MOST_VALUES && cost <= MOST_CLAUSES && !uses.in_binary && !is_rank
}

impl Encodings {
    pub(crate) fn unknown(&self, number: Num) -> Option<&Unknown> {
        self.unknown_places
            .get(&number)
            .map(|&place| &self.unknowns[place])
    }

    pub(in crate::number) fn prefer_one_hot(&mut self, number: Num) {
        self.one_hot.insert(number);
    }
}

impl Circuit {
    /// The unknown number that an input belongs to.
    #[inline]
    pub(crate) fn unknown_of(&self, input: Lit) -> Option<&Unknown> {
        self.encodings.unknowns.get(self.owner(input)?)
    }

    /// Gives binary inputs to every unknown number and choice that has no inputs yet.
    pub fn encode_unknowns_in_binary(&mut self) {
        for number in self.terms.unknowns() {
            self.bits(number);
        }
    }

    /// The inputs that a [`range`](Self::range) has been given, if anything has needed them.
    pub fn inputs_of(&self, range: Num) -> Vec<Lit> {
        let base = self.view(range).base;
        match self.terms.get(base) {
            Term::Indicator(input) => vec![input],
            _ => self
                .encodings
                .unknown(base)
                .into_iter()
                .flat_map(Unknown::inputs)
                .collect(),
        }
    }

    /// The term and the value that a literal says are equal, if it is of that kind.
    #[inline]
    pub(crate) fn tested_value(&self, lit: Lit) -> Option<(Num, i64)> {
        let Some(unknown) = self.unknown_of(lit) else {
            let span = self
                .span(lit)
                .filter(|span| span.low == span.high && !span.is_hole)?;
            return Some((span.number, span.low.to_small()?));
        };
        let position = lit.index() - unknown.first_input;
        let step = match (unknown.form, lit.is_negated()) {
            (Form::OneHot, false) => position,
            (Form::Order, true) if position == 0 => 0,
            (Form::Order, false) if position + 1 == unknown.input_count => position + 1,
            _ => return None,
        };
        Some((
            unknown.number,
            unknown.low.to_small()?.checked_add(step as i64)?,
        ))
    }

    /// The depth of an unknown's domain, or nothing if it is better off in binary.
    pub(super) fn unary_depth_of_unknown(&self, number: Num, count: usize) -> Option<u8> {
        let is_unary = match self.encodings.unknown(number).map(|unknown| unknown.form) {
            Some(Form::Order) => return Some(ORDERED),
            Some(Form::OneHot) => true,
            Some(Form::Binary) => count <= ALWAYS_UNARY,
            None => {
                count <= ALWAYS_UNARY
                    || self.encodings.one_hot.contains(&number)
                    || suits_unary(self.terms.uses(number), count)
            }
        };
        is_unary.then_some(0)
    }

    /// The input that answers a question about the value at a position, if there is one.
    pub(super) fn input_for(
        &mut self,
        number: Num,
        relation: Relation,
        position: usize,
    ) -> Option<Lit> {
        if self.terms.get(number) != Term::Unknown {
            return None;
        }
        let Uses {
            equalities,
            orderings,
            ..
        } = self.terms.uses(number);
        let is_one_hot = equalities > orderings
            || orderings == 0 && relation == Relation::Equals
            || self.encodings.one_hot.contains(&number);
        let unknown = self.encode_unknown(
            number,
            if is_one_hot {
                Form::OneHot
            } else {
                Form::Order
            },
        );
        match (unknown.form, relation) {
            (Form::OneHot, Relation::Equals) => Some(unknown.input(position)),
            (Form::OneHot, Relation::AtLeast) if position == 1 => Some(!unknown.input(0)),
            (Form::OneHot, Relation::AtLeast) if position + 1 == unknown.input_count => {
                Some(unknown.input(position))
            }
            (Form::Order, Relation::AtLeast) => Some(unknown.input(position - 1)),
            (Form::Order, Relation::Equals) if position == 0 => Some(!unknown.input(0)),
            (Form::Order, Relation::Equals) if position == unknown.input_count => {
                Some(unknown.input(position - 1))
            }
            _ => None,
        }
    }

    pub(super) fn define_unknown(
        &mut self,
        number: Num,
        question: Question,
        clauses: &mut Clauses,
    ) -> bool {
        let Some(domain) = self.domain(number) else {
            return false;
        };
        let position = domain.position(question.constant);
        if let Some(input) = self.input_for(number, question.relation, position) {
            clauses.push(&[input.negate_if(question.is_negated)]);
            return true;
        }
        match self.encodings.unknown(number).map(|unknown| unknown.form) {
            Some(Form::Order) => self.define_equality_by_order(number, question, clauses),
            // Each direction rules values out, one step toward its own end of the range.
            Some(Form::OneHot) => {
                let (excluded, next) = if question.is_negated {
                    (position, position + 1)
                } else {
                    (position - 1, position - 1)
                };
                clauses.push(&[!self.value_literal(&domain, excluded)]);
                clauses.push(&[self
                    .order_literal(&domain, next)
                    .negate_if(question.is_negated)]);
            }
            _ => return false,
        }
        true
    }

    pub(super) fn bits_of_unknown(&mut self, number: Num) -> Vec<Lit> {
        let width = self.terms.width(number);
        let unknown = self.encode_unknown(number, Form::Binary);
        let (low, mut inputs) = (unknown.low.clone(), unknown.inputs().collect::<Vec<_>>());
        let is_value = match unknown.form {
            Form::Binary => {
                inputs.resize(width, Lit::FALSE);
                return inputs;
            }
            Form::OneHot => inputs,
            Form::Order => {
                let ladder = [&[Lit::TRUE], &inputs[..], &[Lit::FALSE]].concat();
                ladder
                    .windows(2)
                    .map(|step| self.and(step[0], !step[1]))
                    .collect()
            }
        };
        let bit = |position| {
            let set = is_value
                .iter()
                .zip(0..)
                .filter(|&(_, step)| low.plus(step).bit(position));
            set.fold(Lit::FALSE, |any, (&lit, _)| self.or(any, lit))
        };
        (0..width).map(bit).collect()
    }

    /// Gives the unknown inputs in this form, unless it has some.
    fn encode_unknown(&mut self, number: Num, form: Form) -> &Unknown {
        let place = match self.encodings.unknown_places.get(&number) {
            Some(&place) => place,
            None => {
                let unknown = self.make_inputs(number, form);
                self.encodings.unknowns.push(unknown);
                self.encodings
                    .unknown_places
                    .insert(number, self.encodings.unknowns.len() - 1);
                self.encodings.unknowns.len() - 1
            }
        };
        &self.encodings.unknowns[place]
    }

    fn make_inputs(&mut self, number: Num, form: Form) -> Unknown {
        let (low, high) = self.terms.bounds(number);
        let steps = (&high - &low).to_small().unwrap_or(0) as usize;
        let width = self.terms.width(number);
        let input_count = match form {
            Form::OneHot => steps + 1,
            Form::Order => steps,
            Form::Binary => width - usize::from(!low.is_negative()),
        };
        let first_input = self.gate_count() + 1;
        let place = self.encodings.unknowns.len();
        let mut inputs: Vec<Lit> = (0..input_count).map(|_| self.owned_input(place)).collect();
        let conditions = match form {
            Form::OneHot => vec![self.or_all(&inputs), self.at_most_one(&inputs)],
            Form::Order => inputs
                .windows(2)
                .map(|step| self.or(step[0], !step[1]))
                .collect(),
            Form::Binary => {
                inputs.resize(width, Lit::FALSE);
                vec![
                    self.bits_at_least(&inputs, &low),
                    !self.bits_at_least(&inputs, &high.plus(1)),
                ]
            }
        };
        Unknown {
            number,
            form,
            low,
            first_input,
            input_count,
            axiom: self.and_all(&conditions),
        }
    }

    /// Chen's product encoding: in a grid, at most one row and at most one column are occupied.
    pub(crate) fn at_most_one(&mut self, lits: &[Lit]) -> Lit {
        if lits.len() <= MOST_PAIRWISE {
            let mut all = Lit::TRUE;
            for (position, &first) in lits.iter().enumerate() {
                for &second in &lits[..position] {
                    let both = self.and(first, second);
                    all = self.and(all, !both);
                }
            }
            return all;
        }
        let side = (lits.len() - 1).isqrt() + 1;
        let rows: Vec<Lit> = lits.chunks(side).map(|row| self.or_all(row)).collect();
        let column = |start| {
            lits.iter()
                .skip(start)
                .step_by(side)
                .fold(Lit::FALSE, |any, &lit| self.or(any, lit))
        };
        let columns: Vec<Lit> = (0..side).map(column).collect();
        let (one_row, one_column) = (self.at_most_one(&rows), self.at_most_one(&columns));
        self.and(one_row, one_column)
    }
}
