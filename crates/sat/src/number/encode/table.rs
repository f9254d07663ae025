//! Look-ups: a choice among many numbers by an index, and operators on operands with few values.
//!
//! Both stay one-hot, however far apart the values are.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::Question;
use super::domain::{Domain, MOST_TABLE_CELLS, MOST_VALUES};
use crate::cnf::Clauses;
use crate::number::term::Operator;
use crate::number::{Num, Term};
use crate::{Circuit, Lit, Node};

/// Every result of an operator, if its table is small enough.
pub(super) fn results(
    operator: Operator,
    left: &Domain,
    right: &Domain,
    is_square: bool,
) -> Option<Vec<i64>> {
    let is_unary = is_square || left.len() == 1 || right.len() == 1;
    if is_unary && left.len().max(right.len()) > MOST_VALUES
        || !is_unary && left.len().saturating_mul(right.len()) > MOST_TABLE_CELLS
    {
        return None;
    }
    if is_square {
        return Some(
            left.values()
                .map(|value| result(operator, value, value))
                .collect(),
        );
    }
    Some(
        left.values()
            .flat_map(|a| right.values().map(move |b| result(operator, a, b)))
            .collect(),
    )
}

/// The term has a domain, so each result that can occur is small.
fn result(operator: Operator, left: i64, right: i64) -> i64 {
    operator
        .apply(&left.into(), &right.into())
        .to_small()
        .unwrap_or(i64::MAX)
}

impl Circuit {
    /// A chain of choices on the values of one index, as exclusive and exhaustive cases.
    pub(super) fn switch(&mut self, select: Num) -> Option<Arc<[(Lit, Num)]>> {
        if let Some(cases) = self.encodings.switches.get(&select) {
            return Some(cases.clone());
        }
        let Term::Select(first, ..) = self.terms.get(select) else {
            return None;
        };
        let Node::Equals(index, _) = self.node(first) else {
            return None;
        };
        let (mut cases, mut tested, mut rest) = (Vec::new(), FxHashSet::default(), select);
        while let Some((condition, then, otherwise)) = self.as_choice(rest)
            && let Node::Equals(compared, value) = self.node(condition)
            && compared == index
            && !condition.is_negated()
        {
            if tested.insert(value) {
                cases.push((condition, then));
            }
            rest = otherwise;
        }
        if cases.len() < 2 {
            return None;
        }
        let default = match self.small_bounds(index) {
            Some((low, high)) if high.abs_diff(low) <= cases.len() as u64 => {
                let untested = (low..=high).find(|&value| !tested.contains(&self.small(value)));
                untested.map_or(Lit::FALSE, |value| self.equals(index, &value.into()))
            }
            _ => cases.iter().fold(Lit::TRUE, |none, &(condition, _)| {
                self.and(none, !condition)
            }),
        };
        cases.push((default, rest));
        Some(
            self.encodings
                .switches
                .entry(select)
                .or_insert(cases.into())
                .clone(),
        )
    }

    /// A choice between two constants is kept as a multiple of an indicator.
    fn as_choice(&mut self, number: Num) -> Option<(Lit, Num, Num)> {
        let view = self.view(number);
        match (self.terms.get(number), self.terms.get(view.base)) {
            (Term::Select(condition, then, otherwise), _) => Some((condition, then, otherwise)),
            (_, Term::Indicator(condition)) => {
                let then = self.terms.constant(&(&view.scale + &view.offset));
                Some((condition, then, self.terms.constant(&view.offset)))
            }
            _ => None,
        }
    }

    pub(super) fn define_switch(
        &mut self,
        cases: &[(Lit, Num)],
        question: Question,
        clauses: &mut Clauses,
    ) {
        let (mut passing, mut failing, mut open) = (Vec::new(), Vec::new(), Vec::new());
        for &(guard, branch) in cases {
            match self.ask(branch, question) {
                Lit::TRUE => passing.push(guard),
                Lit::FALSE => failing.push(guard),
                answer => open.push((guard, answer)),
            }
        }
        for &(guard, answer) in &open {
            clauses.push(&[!guard, answer]);
            passing.push(guard);
        }
        restrict_to(Lit::TRUE, passing, &failing, clauses);
    }

    pub(super) fn define_table(
        &mut self,
        operator: Operator,
        [left, right]: [Num; 2],
        question: Question,
        clauses: &mut Clauses,
    ) {
        let (Some(first), Some(second)) = (self.domain(left), self.domain(right)) else {
            return;
        };
        let is_swapped = first.len() > second.len();
        let (rows, columns) = if is_swapped {
            (second, first)
        } else {
            (first, second)
        };
        let is_square = left == right;
        for row in 0..if is_square { 1 } else { rows.len() } {
            let (mut passing, mut failing) = (Vec::new(), Vec::new());
            for (column, across) in columns.values().enumerate() {
                let down = if is_square { across } else { rows.value(row) };
                let value = if is_swapped {
                    result(operator, across, down)
                } else {
                    result(operator, down, across)
                };
                let side = if question.holds_for(value) {
                    &mut passing
                } else {
                    &mut failing
                };
                side.push(self.value_literal(&columns, column));
            }
            let premise = if is_square {
                Lit::TRUE
            } else {
                self.value_literal(&rows, row)
            };
            restrict_to(premise, passing, &failing, clauses);
        }
    }
}

/// Exactly one of the passing and failing guards holds; under the premise it is a passing one.
/// Ruling each failing guard out propagates better, so it is worth some more clauses.
fn restrict_to(premise: Lit, mut passing: Vec<Lit>, failing: &[Lit], clauses: &mut Clauses) {
    if !failing.is_empty() && passing.len() <= 1 || failing.len() > 4 * passing.len() {
        passing.push(!premise);
        clauses.push(&passing);
    } else {
        failing
            .iter()
            .for_each(|&guard| clauses.push(&[!premise, !guard]));
    }
}
