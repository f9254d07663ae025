//! Defines each comparison by clauses over comparisons of its term's operands.
//!
//! A literal and its negation are defined apart, each in the form that propagates well, and only
//! on demand: a count that is compared with 2 never builds its higher thresholds. A definition is
//! equivalent to its literal, and never leads back to that literal.
//!
//! A term with few values (it has a `Domain`) is encoded by order or one-hot literals; any other
//! in binary.

mod adder;
mod binary;
mod domain;
mod extreme;
mod merge;
mod sum;
mod surrogate;
mod switch;
mod table;
mod unknown;

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::term::Operator;
use super::{Integer, Num, Term};
use crate::cnf::Clauses;
use crate::{Circuit, Lit, Node};
use domain::Domains;
use sum::Linear;
pub(crate) use surrogate::Inequality;
use switch::Switch;
pub(crate) use unknown::Form;
use unknown::Unknown;

/// What has been decided and built for the terms so far.
#[derive(Default)]
pub(crate) struct Encodings {
    unknowns: Vec<Unknown>,
    unknown_places: FxHashMap<Num, usize>,
    one_hot: FxHashSet<Num>,
    domains: Domains,
    sums: FxHashMap<Num, Arc<Linear>>,
    switches: FxHashMap<Num, Arc<Switch>>,
    bits: FxHashMap<Num, Arc<[Lit]>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Relation {
    AtLeast,
    Equals,
}

/// A comparison of a term that has a domain, or its negation.
#[derive(Clone, Copy)]
struct Question {
    relation: Relation,
    constant: i64,
    is_negated: bool,
}

impl Question {
    fn holds_for(self, value: i64) -> bool {
        let holds = match self.relation {
            Relation::AtLeast => value >= self.constant,
            Relation::Equals => value == self.constant,
        };
        holds != self.is_negated
    }
}

impl Circuit {
    /// Appends clauses whose conjunction equals the comparison.
    pub(crate) fn define_comparison(&mut self, lit: Lit, clauses: &mut Clauses) {
        let (relation, number, constant) = match self.node(lit) {
            Node::AtLeast(number, bound) => (Relation::AtLeast, number, bound),
            Node::Equals(number, value) => (Relation::Equals, number, value),
            _ => return,
        };
        let (constant, is_negated) = (self.terms.value(constant), lit.is_negated());
        if let Some(constant) = constant.to_small()
            && self.define_in_unary(
                number,
                Question {
                    relation,
                    constant,
                    is_negated,
                },
                clauses,
            )
        {
            return;
        }
        let gate = match self.terms.get(number) {
            // Intervals settle most branches of a table of huge numbers, whose bits would be many.
            Term::Select(condition, then, otherwise) if self.small_bounds(number).is_none() => {
                let [then, otherwise] =
                    [then, otherwise].map(|branch| self.compare_with(branch, relation, &constant));
                self.ite(condition, then, otherwise)
            }
            _ => self.compare_in_binary(number, relation, &constant),
        };
        clauses.push(&[gate.negate_if(is_negated)]);
    }

    /// Returns false, and appends nothing, if the term has too many values.
    fn define_in_unary(&mut self, number: Num, question: Question, clauses: &mut Clauses) -> bool {
        if let Some(operands) = self.as_pair(number) {
            return self.define_merge(number, operands, question, clauses);
        }
        if let Term::Sum(..) = self.terms.get(number) {
            return self.define_sum(number, question, clauses);
        }
        let Some(domain) = self.domain(number) else {
            return self.define_extreme_if_shallow(number, question, clauses);
        };
        let position = domain.position(question.constant);
        if domain.base != number
            || position == 0 && question.relation == Relation::AtLeast
            || domain.get(position) != Some(question.constant)
        {
            clauses.push(&[self.ask(number, question)]);
            return true;
        }
        match (self.terms.get(number), question.relation) {
            (Term::Unknown, _) => return self.define_unknown(number, question, clauses),
            (Term::Select(condition, then, otherwise), _) => match self.switch(number) {
                Some(switch) => self.define_switch(&switch, question, clauses),
                None => {
                    let (then, otherwise) =
                        (self.ask(then, question), self.ask(otherwise, question));
                    clauses.push(&[self.ite(condition, then, otherwise)]);
                }
            },
            (Term::Max(..) | Term::Abs(_), _) => self.define_extreme(number, question, clauses),
            (Term::Apply(Operator::Divide, dividend, divisor), Relation::AtLeast)
                if let Some(divisor) = divisor.inline_value() =>
            {
                let constant = question.constant.saturating_mul(divisor);
                clauses.push(&[self.ask(
                    dividend,
                    Question {
                        constant,
                        ..question
                    },
                )]);
            }
            (Term::Apply(operator, left, right), _) => {
                self.define_table(operator, [left, right], question, clauses)
            }
            _ => return false,
        }
        true
    }

    fn define_equality_by_order(&mut self, number: Num, question: Question, clauses: &mut Clauses) {
        let below = !self.ask_at_least(number, question.constant);
        let above = self.ask_at_least(number, question.constant.saturating_add(1));
        clauses.push_any(&[below, above], !question.is_negated);
    }

    fn ask_at_least(&mut self, number: Num, constant: i64) -> Lit {
        self.ask(
            number,
            Question {
                relation: Relation::AtLeast,
                constant,
                is_negated: false,
            },
        )
    }

    /// The literal for a question. Questions that the domain shows to be the same get the same one.
    fn ask(&mut self, number: Num, question: Question) -> Lit {
        let lit = match (self.domain(number), question.relation) {
            (Some(domain), Relation::AtLeast) => {
                self.order_literal(&domain, domain.position(question.constant))
            }
            (Some(domain), Relation::Equals) => self.literal_of_value(&domain, question.constant),
            (None, relation) => self.comparison(number, relation, question.constant),
        };
        lit.negate_if(question.is_negated)
    }

    fn comparison(&mut self, number: Num, relation: Relation, constant: i64) -> Lit {
        self.compare_with(number, relation, &Integer::from(constant))
    }

    fn compare_with(&mut self, number: Num, relation: Relation, constant: &Integer) -> Lit {
        match relation {
            Relation::AtLeast => self.view_at_least(&self.view(number), constant),
            Relation::Equals => self.equals(number, constant),
        }
    }
}
