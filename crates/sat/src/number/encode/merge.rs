//! Compares the sum of two terms with a constant, which is also how two terms are compared.
//!
//! `a + b >= k` is a clause `a > v || b >= k - v` for each value `v`: one output of a totaliser
//! (Bailleux and Boufkhad), or an inequality in the order encoding (Tamura and others).
//! `a + b /= k` is a clause `a /= v || b /= k - v` for each.

use super::domain::{Domain, MOST_VALUES, ORDERED};
use super::{Question, Relation};
use crate::cnf::Clauses;
use crate::number::Num;
use crate::{Circuit, Lit};

/// Keeps the constant's distance from any value within 64 bits.
const LARGEST_CONSTANT: i64 = 1 << 62;

impl Circuit {
    /// Returns false, and appends nothing, unless both operands have domains.
    pub(super) fn define_merge(
        &mut self,
        merge: Num,
        operands: [Num; 2],
        question: Question,
        clauses: &mut Clauses,
    ) -> bool {
        let [Some(left), Some(right)] = operands.map(|operand| self.domain(operand)) else {
            return false;
        };
        let (few, many) = if left.len() <= right.len() {
            (left, right)
        } else {
            (right, left)
        };
        let constant = question.constant.clamp(-LARGEST_CONSTANT, LARGEST_CONSTANT);
        match (question.relation, question.is_negated) {
            (Relation::AtLeast, false) => self.sum_at_least(&few, &many, constant, clauses),
            (Relation::AtLeast, true) => {
                self.sum_at_least(&few.negated(), &many.negated(), 1 - constant, clauses)
            }
            (Relation::Equals, false)
                if few.depth + many.depth + 1 >= ORDERED || many.len() > MOST_VALUES =>
            {
                let below = !self.comparison(merge, Relation::AtLeast, constant);
                let above = self.comparison(merge, Relation::AtLeast, constant + 1);
                clauses.push_any(&[below, above], true);
            }
            (Relation::Equals, true) => self.sum_differs(&few, &many, constant, clauses),
            (Relation::Equals, false) => {
                self.values_have_partners(&few, &many, constant, clauses);
                if many.len() > 2 {
                    self.values_have_partners(&many, &few, constant, clauses);
                }
            }
        }
        true
    }

    fn sum_at_least(&mut self, few: &Domain, many: &Domain, bound: i64, clauses: &mut Clauses) {
        // From `end` on, a value needs nothing of the other operand. Of several values that need
        // the same, the greatest gives the strongest clause.
        let end = few.position(bound - many.value(0));
        let mut last_needed = 0;
        for position in (0..end).rev() {
            let needed = many.position(bound - few.value(position));
            if needed != last_needed {
                clauses.push(&[
                    self.order_literal(few, position + 1),
                    self.order_literal(many, needed),
                ]);
                last_needed = needed;
            }
            if needed == many.len() {
                break;
            }
        }
    }

    fn sum_differs(&mut self, few: &Domain, many: &Domain, total: i64, clauses: &mut Clauses) {
        for position in few.position(total - many.last())..few.position(total - many.value(0) + 1) {
            let partner = self.literal_of_value(many, total - few.value(position));
            if partner != Lit::FALSE {
                clauses.push(&[!self.value_literal(few, position), !partner]);
            }
        }
    }

    fn values_have_partners(
        &mut self,
        own: &Domain,
        other: &Domain,
        total: i64,
        clauses: &mut Clauses,
    ) {
        for position in 0..own.len() {
            let partner = self.literal_of_value(other, total - own.value(position));
            clauses.push(&[!self.value_literal(own, position), partner]);
        }
    }
}
