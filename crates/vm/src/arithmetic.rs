//! Exact arithmetic on known and unknown numbers.
//!
//! A result outside its type never wraps. A negative `Nat` is undefined, as in GHC. An `Int` beyond
//! 64 bits is a cut that cannot be opened, so it is reported if any answer could depend on it.

use crate::compare::Test;
use crate::cuts::Cut;
use crate::limits::Halt;
use crate::machine::Vm;
use crate::partial::{DIVISION_BY_ZERO, OUT_OF_RANGE, Parts};
use crate::value::{Object, Value};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use pleach_lower::bytecode::{NumberType, Operator, SiteId};
use pleach_sat::{Circuit, Lit, Num};

fn is_division(operator: Operator) -> bool {
    matches!(
        operator,
        Operator::Quot | Operator::Rem | Operator::Div | Operator::Mod
    )
}

/// `None` for a division by zero, or a product beyond 64 bits. The operands are small.
#[inline(always)]
fn on_words(operator: Operator, left: i64, right: i64) -> Option<i64> {
    Some(match operator {
        Operator::Add => left + right,
        Operator::Subtract => left - right,
        Operator::Multiply => left.checked_mul(right)?,
        Operator::Quot => left.checked_div(right)?,
        Operator::Rem => left.checked_rem(right)?,
        Operator::Div => (right != 0).then(|| Integer::div_floor(&left, &right))?,
        Operator::Mod => (right != 0).then(|| left.mod_floor(&right))?,
        Operator::Min => left.min(right),
        Operator::Max => left.max(right),
        Operator::BitAnd => left & right,
        Operator::BitOr => left | right,
        Operator::BitXor => left ^ right,
    })
}

fn on_bigs(operator: Operator, left: BigInt, right: BigInt) -> BigInt {
    match operator {
        Operator::Add => left + right,
        Operator::Subtract => left - right,
        Operator::Multiply => left * right,
        Operator::Quot => left / right,
        Operator::Rem => left % right,
        Operator::Div => left.div_floor(&right),
        Operator::Mod => left.mod_floor(&right),
        Operator::Min => left.min(right),
        Operator::Max => left.max(right),
        Operator::BitAnd => left & right,
        Operator::BitOr => left | right,
        Operator::BitXor => left ^ right,
    }
}

fn on_unknowns(operator: Operator) -> fn(&mut Circuit, Num, Num) -> Num {
    match operator {
        Operator::Add => Circuit::add,
        Operator::Subtract => Circuit::subtract,
        Operator::Multiply => Circuit::multiply,
        Operator::Quot => Circuit::quot,
        Operator::Rem => Circuit::rem,
        Operator::Div => Circuit::div,
        Operator::Mod => Circuit::modulo,
        Operator::Min => Circuit::min,
        Operator::Max => Circuit::max,
        Operator::BitAnd => Circuit::bit_and,
        Operator::BitOr => Circuit::bit_or,
        Operator::BitXor => Circuit::bit_xor,
    }
}

impl Vm {
    pub(crate) fn as_num(&mut self, number: Value) -> Num {
        match number.as_small() {
            Some(small) => self.circuit.small(small),
            None if number.is(Object::Number) => Num::from_raw(number.index()),
            None => self.circuit.constant(&self.heap.big_value(number)),
        }
    }

    pub(crate) fn number(&mut self, number: Num) -> Value {
        match self.circuit.small_bounds(number) {
            Some((low, high)) if low != high => Value::unknown_number(number),
            _ => self
                .circuit
                .as_constant(number)
                .map_or(Value::unknown_number(number), |known| {
                    self.heap.integer(known)
                }),
        }
    }

    /// A number's bounds, if both are small.
    pub(crate) fn small_range(&self, number: Value) -> Option<(i64, i64)> {
        let (low, high) = match number.as_small() {
            Some(small) => (small, small),
            None if number.is(Object::Number) => {
                self.circuit.small_bounds(Num::from_raw(number.index()))?
            }
            None => return None,
        };
        Value::try_small(low)
            .and(Value::try_small(high))
            .and(Some((low, high)))
    }

    /// Each value from `low` to `high`, with the guard under which the number has it.
    pub(crate) fn cases_of(&mut self, number: Value, low: i64, high: i64) -> Vec<(Lit, Value)> {
        (low..=high)
            .map(Value::small)
            .map(|value| (self.equal(number, value).lit(), value))
            .collect()
    }

    pub(crate) fn range(&self, number: Value) -> (BigInt, BigInt) {
        if number.is(Object::Number) {
            return self.circuit.bounds(Num::from_raw(number.index()));
        }
        (self.heap.big_value(number), self.heap.big_value(number))
    }

    pub(crate) fn compare_numbers(&mut self, test: Test, left: Value, right: Value) -> Value {
        if let (Some(left), Some(right)) = (left.as_small(), right.as_small()) {
            return Value::known_truth(if test == Test::Less {
                left < right
            } else {
                left == right
            });
        }
        if left.is_plain() && right.is_plain() {
            return Value::known_truth(
                test == Test::Less && self.heap.big_value(left) < self.heap.big_value(right),
            );
        }
        let (left, right) = (self.as_num(left), self.as_num(right));
        Value::truth(match test {
            Test::Equal => self.circuit.equal(left, right),
            Test::Less => self.circuit.less(left, right),
        })
    }

    #[inline(always)]
    pub(crate) fn quick_arithmetic(
        &mut self,
        operator: Operator,
        left: Value,
        right: Value,
        site: SiteId,
    ) -> Value {
        if let (Some(left), Some(right)) = (left.as_small(), right.as_small())
            && let Some(result) = on_words(operator, left, right)
            && let Some(value) = Value::try_small(result)
            && (result >= 0
                || matches!(
                    self.module().site(site).number_type(),
                    NumberType::Int | NumberType::Integer
                ))
        {
            return value;
        }
        self.arithmetic(operator, left, right, site)
    }

    #[inline(never)]
    pub(crate) fn arithmetic(
        &mut self,
        operator: Operator,
        left: Value,
        right: Value,
        site: SiteId,
    ) -> Value {
        let (left, right) = (self.force(left), self.force(right));
        if left.is_partial() || right.is_partial() {
            if let Some(&undefined) = [left, right]
                .iter()
                .find(|operand| operand.is(Object::Undefined))
            {
                return undefined;
            }
            let (left, right) = (self.parts(left), self.parts(right));
            let is_missing = left.inner == Value::NONE || right.inner == Value::NONE;
            let exact = if is_missing {
                Value::NONE
            } else {
                self.arithmetic(operator, left.inner, right.inner, site)
            };
            let may_be_negative = operator == Operator::Subtract
                || (operator == Operator::Add
                    && self
                        .small_range(right.inner)
                        .is_some_and(|range| range.0 < 0));
            let may_crash = is_division(operator)
                || (may_be_negative && self.module().site(site).number_type() == NumberType::Nat);
            return self.partial_arithmetic(operator, &left, &right, exact, may_crash);
        }
        if is_division(operator) && right == Value::small(0) {
            return self.undefined(site, DIVISION_BY_ZERO);
        }
        if left.is_plain() && right.is_plain() {
            return self.known_arithmetic(operator, left, right, site);
        }
        let (left_number, right_number) = (self.as_num(left), self.as_num(right));
        let result = on_unknowns(operator)(&mut self.circuit, left_number, right_number);
        let result = self.number(result);
        let result = self.fit(result, site);
        if !is_division(operator) {
            return result;
        }
        let (is_zero, undefined) = (
            self.equal(right, Value::small(0)),
            self.undefined(site, DIVISION_BY_ZERO),
        );
        self.merge(is_zero.lit(), undefined, result)
    }

    fn known_arithmetic(
        &mut self,
        operator: Operator,
        left: Value,
        right: Value,
        site: SiteId,
    ) -> Value {
        let (left, right) = (self.heap.big_value(left), self.heap.big_value(right));
        let bits = if operator == Operator::Multiply {
            left.bits() + right.bits()
        } else {
            left.bits().max(right.bits())
        };
        // Under a guard, a number that grows without end is a runaway like any other.
        if !self.forks.is_empty()
            && bits > self.cuts.grants.guarded_depth
            && self.cuts.grants.guarded_depth < self.settings.max_number_bits
        {
            self.went_too_deep(None);
        } else if bits > self.settings.max_number_bits {
            self.give_up(Halt::NumberTooLarge(site));
        }
        self.control.fuel -= (bits / 256) as i64;
        self.spend_fuel();
        if self.is_unwinding {
            return self.discarded();
        }
        let result = self.heap.integer(on_bigs(operator, left, right));
        self.fit(result, site)
    }

    pub(crate) fn absolute(&mut self, number: Value, site: SiteId) -> Value {
        let number = self.force(number);
        if number.is_partial() {
            let parts = self.parts(number);
            if self.module().site(site).number_type() == NumberType::Nat {
                return number;
            }
            if parts.wild == Lit::FALSE && !parts.has_tails() {
                return self.where_defined(number, |vm, number| vm.absolute(number, site));
            }
            let negated = self.arithmetic(Operator::Subtract, Value::small(0), number, site);
            let larger = self.arithmetic(Operator::Max, number, negated, site);
            return self.arithmetic(Operator::Max, larger, Value::small(0), site);
        }
        let result = match number.as_small() {
            Some(small) => Value::try_small(small.abs())
                .unwrap_or_else(|| self.heap.integer(small.abs().into())),
            None if number.is_plain() => self.heap.integer(self.heap.big_value(number).abs()),
            None => {
                let result = self.circuit.abs(Num::from_raw(number.index()));
                self.number(result)
            }
        };
        self.fit(result, site)
    }

    pub(crate) fn convert(&mut self, number: Value, site: SiteId) -> Value {
        let number = self.force(number);
        if !number.is_partial() {
            return self.fit(number, site);
        }
        if number.is(Object::Undefined) {
            return number;
        }
        let parts = self.parts(number);
        let exact = if parts.inner == Value::NONE {
            Value::NONE
        } else {
            self.fit(parts.inner, site)
        };
        let may_crash = self.module().site(site).number_type() != NumberType::Int;
        self.partial_arithmetic(
            Operator::Add,
            &parts,
            &Parts::total(Value::small(0)),
            exact,
            may_crash,
        )
    }

    /// The number where it is within the site's type.
    fn fit(&mut self, number: Value, site: SiteId) -> Value {
        let number_type = self.module().site(site).number_type();
        let (least, most) = match number_type {
            NumberType::Integer => return number,
            NumberType::Int => (i64::MIN, Some(i64::MAX)),
            NumberType::Nat => (0, None),
            NumberType::Char => (0, Some(u32::from(char::MAX).into())),
        };
        if self
            .small_range(number)
            .is_some_and(|(low, high)| low >= least && most.is_none_or(|most| high <= most))
        {
            return number;
        }
        let (low, high) = self.range(number);
        let least = BigInt::from(least);
        let most = most.map_or_else(|| high.clone().max(BigInt::zero()), BigInt::from);
        if low >= least && high <= most {
            return number;
        }
        let outside = if number_type == NumberType::Int {
            self.cut(Cut::Overflow(site))
        } else {
            self.undefined(site, OUT_OF_RANGE)
        };
        if high < least || low > most {
            return outside;
        }
        let unknown = self.as_num(number);
        let ends = [&least, &most].map(|end| self.circuit.constant(end));
        let sides = [
            self.circuit.less(unknown, ends[0]),
            self.circuit.less(ends[1], unknown),
        ];
        let is_outside = self.circuit.or_all(&sides);
        let inside = self
            .circuit
            .restrict(unknown, &least.max(low), &most.min(high));
        let inside = self.number(inside);
        self.merge(is_outside, outside, inside)
    }
}
