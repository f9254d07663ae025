//! Products, quotients and bitwise operations, with their intervals.
//!
//! Every division is reduced to one that rounds down by a positive divisor. A divisor of zero
//! counts as one, so a term has the same value in every encoding.

use super::term::Operator;
use super::{Integer, Num, Term};
use crate::{Circuit, Lit};

impl Circuit {
    pub fn multiply(&mut self, left: Num, right: Num) -> Num {
        for (factor, other) in [(left, right), (right, left)] {
            if let Some(scale) = self.terms.as_constant(factor) {
                return self.affine(other, &scale, &Integer::ZERO);
            }
        }
        for (factor, other) in [(left, right), (right, left)] {
            let view = self.view(factor);
            if let Term::Indicator(condition) = self.terms.get(view.base) {
                let then = self.affine(other, &(&view.scale + &view.offset), &Integer::ZERO);
                let otherwise = self.affine(other, &view.offset, &Integer::ZERO);
                return self.select(condition, then, otherwise);
            }
        }
        let (left_low, left_high) = self.terms.bounds(left);
        let (right_low, right_high) = self.terms.bounds(right);
        let mut corners = [
            &left_low * &right_low,
            &left_low * &right_high,
            &left_high * &right_low,
            &left_high * &right_high,
        ];
        corners.sort();
        let [low, _, _, high] = corners;
        let low = if left == right {
            low.max(Integer::ZERO)
        } else {
            low
        };
        self.apply(
            Operator::Multiply,
            left.min(right),
            left.max(right),
            &low,
            &high,
        )
    }

    /// The quotient, rounded toward zero.
    pub fn quot(&mut self, dividend: Num, divisor: Num) -> Num {
        let (magnitude, positive) = (self.abs(dividend), self.positive_divisor(divisor));
        let quotient = self.divide_by_positive(magnitude, positive);
        let signs = [dividend, divisor].map(|operand| self.less(operand, Num::ZERO));
        let differ = self.xor(signs[0], signs[1]);
        self.negate_where(differ, quotient)
    }

    /// What [`quot`](Self::quot) leaves: it has the sign of the dividend.
    pub fn rem(&mut self, dividend: Num, divisor: Num) -> Num {
        let (magnitude, positive) = (self.abs(dividend), self.positive_divisor(divisor));
        let remainder = self.modulo_positive(magnitude, positive);
        let is_negative = self.less(dividend, Num::ZERO);
        self.negate_where(is_negative, remainder)
    }

    /// The quotient, rounded down.
    pub fn div(&mut self, dividend: Num, divisor: Num) -> Num {
        let is_negative = self.less(divisor, Num::ZERO);
        let (dividend, positive) = (
            self.negate_where(is_negative, dividend),
            self.positive_divisor(divisor),
        );
        self.divide_by_positive(dividend, positive)
    }

    /// What [`div`](Self::div) leaves: it has the sign of the divisor.
    pub fn modulo(&mut self, dividend: Num, divisor: Num) -> Num {
        let is_negative = self.less(divisor, Num::ZERO);
        let (dividend, positive) = (
            self.negate_where(is_negative, dividend),
            self.positive_divisor(divisor),
        );
        let remainder = self.modulo_positive(dividend, positive);
        self.negate_where(is_negative, remainder)
    }

    pub fn bit_and(&mut self, left: Num, right: Num) -> Num {
        self.bitwise(Operator::And, left, right)
    }

    pub fn bit_or(&mut self, left: Num, right: Num) -> Num {
        self.bitwise(Operator::Or, left, right)
    }

    pub fn bit_xor(&mut self, left: Num, right: Num) -> Num {
        self.bitwise(Operator::Xor, left, right)
    }

    fn negate_where(&mut self, condition: Lit, number: Num) -> Num {
        let negated = self.negate(number);
        self.select(condition, negated, number)
    }

    fn positive_divisor(&mut self, divisor: Num) -> Num {
        let magnitude = self.abs(divisor);
        self.max(magnitude, Num::ONE)
    }

    pub(super) fn divide_by_positive(&mut self, dividend: Num, divisor: Num) -> Num {
        if divisor == Num::ONE || self.is_exhausted() {
            return dividend;
        }
        let (low, high) = self.terms.bounds(dividend);
        let (least, most) = self.terms.bounds(divisor);
        let view = self.view(dividend);
        if least == most && view.scale.mod_floor(&least).is_zero() {
            return self.affine(
                view.base,
                &view.scale.div_floor(&least),
                &view.offset.div_floor(&least),
            );
        }
        let low = low.div_floor(&least).min(low.div_floor(&most));
        let high = high.div_floor(&least).max(high.div_floor(&most));
        self.apply(Operator::Divide, dividend, divisor, &low, &high)
    }

    fn modulo_positive(&mut self, dividend: Num, divisor: Num) -> Num {
        if self.is_exhausted() {
            return dividend;
        }
        let (low, high) = self.terms.bounds(dividend);
        let (least, most) = self.terms.bounds(divisor);
        if !low.is_negative() && high < least {
            return dividend;
        }
        if least == most {
            let quotient = low.div_floor(&least);
            if quotient == high.div_floor(&least) {
                return self.affine(dividend, &Integer::ONE, &-&(&quotient * &least));
            }
            let view = self.view(dividend);
            if view.scale.mod_floor(&least).is_zero() {
                return self.terms.constant(&view.offset.mod_floor(&least));
            }
        }
        let high = if low.is_negative() {
            most.plus(-1)
        } else {
            high.min(most.plus(-1))
        };
        self.apply(Operator::Modulo, dividend, divisor, &Integer::ZERO, &high)
    }

    fn bitwise(&mut self, operator: Operator, left: Num, right: Num) -> Num {
        let (left_low, left_high) = self.terms.bounds(left);
        let (right_low, right_high) = self.terms.bounds(right);
        if left_low == left_high && right_low == right_high {
            return self.terms.constant(&operator.apply(&left_low, &right_low));
        }
        if left == right {
            return if operator == Operator::Xor {
                Num::ZERO
            } else {
                left
            };
        }
        let limit = Integer::power_of_two(self.terms.width(left).max(self.terms.width(right)) - 1);
        let (low, high) = match (operator, left_low.is_negative(), right_low.is_negative()) {
            (Operator::And, false, false) => (Integer::ZERO, left_high.min(right_high)),
            (Operator::And, false, true) => (Integer::ZERO, left_high),
            (Operator::And, true, false) => (Integer::ZERO, right_high),
            (_, false, false) => (Integer::ZERO, limit.plus(-1)),
            _ => (-&limit, limit.plus(-1)),
        };
        self.apply(operator, left.min(right), left.max(right), &low, &high)
    }

    fn apply(
        &mut self,
        operator: Operator,
        left: Num,
        right: Num,
        low: &Integer,
        high: &Integer,
    ) -> Num {
        self.note_operator(left, right);
        self.term(Term::Apply(operator, left, right), low, high)
    }
}
