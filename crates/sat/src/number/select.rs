//! Choices between numbers: by a condition, or of the greater one.
//!
//! A choice is recognised as something simpler where it can be: `c ? s + w : s` is the sum
//! `s + w * c`, and `a < b ? b : a` is a maximum, which needs no comparison in the order encoding.

use num_bigint::BigInt;

use super::linear::View;
use super::{Integer, Num, Term};
use crate::{Circuit, Lit, Node};

impl Circuit {
    /// `then` where the condition holds, and `otherwise` elsewhere.
    pub fn select(&mut self, condition: Lit, then: Num, otherwise: Num) -> Num {
        if condition == Lit::TRUE || then == otherwise {
            return then;
        }
        if condition == Lit::FALSE {
            return otherwise;
        }
        if condition.is_negated() {
            return self.select(!condition, otherwise, then);
        }
        let (then, otherwise) = (
            self.branch(then, condition),
            self.branch(otherwise, !condition),
        );
        self.select_as_sum(condition, then, otherwise)
            .or_else(|| self.select_as_extreme(condition, then, otherwise))
            .or_else(|| self.select_as_candidate(condition, then, otherwise))
            .or_else(|| self.select_as_candidate(!condition, otherwise, then))
            .unwrap_or_else(|| self.plain_select(condition, then, otherwise))
    }

    pub fn max(&mut self, left: Num, right: Num) -> Num {
        let (left_low, left_high) = self.terms.bounds(left);
        let (right_low, right_high) = self.terms.bounds(right);
        if left_low >= right_high || left == right {
            return left;
        }
        if right_low >= left_high {
            return right;
        }
        let (first, second) = (self.view(left), self.view(right));
        if first.base == second.base && first.scale == second.scale {
            return if first.offset > second.offset {
                left
            } else {
                right
            };
        }
        if first.base == second.base
            && first.scale == -&second.scale
            && first.offset == -&second.offset
        {
            return self.abs(left);
        }
        let known_terms = self.terms.len();
        let greater = self.term(
            Term::Max(left.min(right), left.max(right)),
            &left_low.max(right_low),
            &left_high.max(right_high),
        );
        if self.terms.len() > known_terms {
            self.note_candidate(left);
            self.note_candidate(right);
        }
        greater
    }

    pub fn min(&mut self, left: Num, right: Num) -> Num {
        let (left, right) = (self.negate(left), self.negate(right));
        let greater = self.max(left, right);
        self.negate(greater)
    }

    pub fn abs(&mut self, number: Num) -> Num {
        let (low, high) = self.terms.bounds(number);
        if !low.is_negative() {
            return number;
        }
        if high <= Integer::ZERO {
            return self.negate(number);
        }
        let operand = if self.view(number).scale.is_negative() {
            self.negate(number)
        } else {
            number
        };
        self.note_operand(operand);
        self.term(Term::Abs(operand), &Integer::ZERO, &high.max(-&low))
    }

    /// The number where it lies from `low` to `high`, and the nearer of the two elsewhere.
    pub fn restrict(&mut self, number: Num, low: &BigInt, high: &BigInt) -> Num {
        let (low, high) = (self.constant(low), self.constant(high));
        let capped = self.min(number, high);
        self.max(capped, low)
    }

    /// Skips a choice that the enclosing one has already made.
    fn branch(&self, number: Num, given: Lit) -> Num {
        match self.terms.get(number) {
            Term::Select(condition, then, _) if condition == given => then,
            Term::Select(condition, _, otherwise) if condition == !given => otherwise,
            _ => number,
        }
    }

    fn plain_select(&mut self, condition: Lit, then: Num, otherwise: Num) -> Num {
        let (then_low, then_high) = self.bounds_given(then, condition);
        let (other_low, other_high) = self.bounds_given(otherwise, !condition);
        self.note_operand(then);
        self.note_operand(otherwise);
        self.term(
            Term::Select(condition, then, otherwise),
            &then_low.min(other_low),
            &then_high.max(other_high),
        )
    }

    /// The interval of a number, narrowed by a comparison of its own base.
    fn bounds_given(&self, number: Num, given: Lit) -> (Integer, Integer) {
        let view = self.view(number);
        match self.span(given) {
            Some(span) if span.number == view.base && !span.is_hole => {
                let [first, last] =
                    [span.low, span.high].map(|end| &(&end * &view.scale) + &view.offset);
                if first <= last {
                    (first, last)
                } else {
                    (last, first)
                }
            }
            _ => self.terms.bounds(number),
        }
    }

    /// Takes what both branches add out of the choice.
    fn select_as_sum(&mut self, condition: Lit, then: Num, otherwise: Num) -> Option<Num> {
        let (first, second) = (self.view(then), self.view(otherwise));
        let same = |left: &View, right: &View| left.base == right.base && left.scale == right.scale;
        if same(&first, &second) {
            let indicator = self.indicator(condition);
            let step = self.affine(indicator, &(&first.offset - &second.offset), &Integer::ZERO);
            return Some(self.add(otherwise, step));
        }
        // Two alternatives of a table are no running sum, even if they share a part.
        let extends = |sum: &View, part: &View| {
            self.summands(sum)
                .is_some_and(|parts| parts.iter().any(|summand| same(summand, part)))
        };
        let (condition, longer, shorter) = if extends(&first, &second) {
            (condition, then, otherwise)
        } else if extends(&second, &first) {
            (!condition, otherwise, then)
        } else {
            return None;
        };
        let extra = self.subtract(longer, shorter);
        let step = self.plain_select(condition, extra, Num::ZERO);
        Some(self.add(shorter, step))
    }

    /// `c ? max m x : m` is the maximum of `m` and a candidate that counts only under `c`.
    fn select_as_candidate(&mut self, condition: Lit, then: Num, otherwise: Num) -> Option<Num> {
        let (extreme, kept) = (self.view(then), self.view(otherwise));
        let Term::Max(left, right) = self.terms.get(extreme.base) else {
            return None;
        };
        let (best, candidate) = [(left, right), (right, left)]
            .into_iter()
            .find(|&(best, _)| {
                let View {
                    base,
                    scale,
                    offset,
                } = self.view(best);
                base == kept.base
                    && &scale * &extreme.scale == kept.scale
                    && &(&offset * &extreme.scale) + &extreme.offset == kept.offset
            })?;
        let least = self.terms.constant(&self.terms.bounds(best).0);
        let candidate = self.plain_select(condition, candidate, least);
        let greater = self.max(best, candidate);
        Some(self.affine(greater, &extreme.scale, &extreme.offset))
    }

    /// Recognises a condition that picks the greater branch, or the lesser.
    fn select_as_extreme(&mut self, condition: Lit, then: Num, otherwise: Num) -> Option<Num> {
        let Node::AtLeast(compared, bound) = self.node(condition) else {
            return None;
        };
        let branches = [then, otherwise].map(|branch| self.view(branch).base);
        let is_branch = |part: &View| branches.contains(&part.base);
        if !branches.contains(&compared)
            && !self.summands(&self.view(compared))?.iter().all(is_branch)
        {
            return None;
        }
        let lead = self.difference(then, otherwise);
        if lead.base != compared {
            return None;
        }
        let at_bound = &(&lead.scale * &self.terms.value(bound)) + &lead.offset;
        let below_bound = &at_bound - &lead.scale;
        if at_bound >= Integer::ZERO && below_bound <= Integer::ZERO {
            Some(self.max(then, otherwise))
        } else if at_bound <= Integer::ZERO && below_bound >= Integer::ZERO {
            Some(self.min(then, otherwise))
        } else {
            None
        }
    }
}
