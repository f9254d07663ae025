//! Operators on operands with few values, as tables over their one-hot literals.

use super::Question;
use super::domain::{Domain, MOST_VALUES};
use crate::cnf::Clauses;
use crate::number::Num;
use crate::number::term::Operator;
use crate::number::uses::MOST_TABLE_CELLS;
use crate::{Circuit, Lit};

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
pub(super) fn restrict_to(
    premise: Lit,
    mut passing: Vec<Lit>,
    failing: &[Lit],
    clauses: &mut Clauses,
) {
    if !failing.is_empty() && passing.len() <= 1 || failing.len() > 4 * passing.len() {
        passing.push(!premise);
        clauses.push(&passing);
    } else {
        failing
            .iter()
            .for_each(|&guard| clauses.push(&[!premise, !guard]));
    }
}
