//! The binary form of a term: as many bits as its interval needs, made from its operands' bits.

use std::sync::Arc;

use super::Relation;
use super::adder::{Columns, bit_at, constant_bits};
use crate::number::linear::View;
use crate::number::term::Operator;
use crate::number::{Integer, Num, Term, with_stack};
use crate::{Circuit, Lit};

impl Circuit {
    /// The number in two's complement, least significant bit first. The last bit is the sign.
    pub fn bits(&mut self, number: Num) -> Vec<Lit> {
        self.shared_bits(number).to_vec()
    }

    pub(super) fn compare_in_binary(
        &mut self,
        number: Num,
        relation: Relation,
        constant: &Integer,
    ) -> Lit {
        if let Some((left, right)) = self.sides_of_difference(number, relation, constant) {
            return match relation {
                Relation::AtLeast => self.bits_exceed(&left, &right, constant.is_zero().into()),
                Relation::Equals => self.bits_equal(&left, &right),
            };
        }
        let bits = self.shared_bits(number);
        match relation {
            Relation::AtLeast => self.bits_at_least(&bits, constant),
            Relation::Equals => self.bits_equal(&bits, &constant_bits(constant, constant.width())),
        }
    }

    /// `a - b >= 0` needs no subtraction: it compares `a` with `b`.
    fn sides_of_difference(
        &mut self,
        number: Num,
        relation: Relation,
        constant: &Integer,
    ) -> Option<(Vec<Lit>, Vec<Lit>)> {
        let is_direct =
            constant.is_zero() || relation == Relation::AtLeast && *constant == Integer::ONE;
        if !is_direct || !matches!(self.terms.get(number), Term::Sum(..)) {
            return None;
        }
        let (mut subtracted, added): (Vec<_>, Vec<_>) = self
            .linear(number)
            .parts
            .iter()
            .cloned()
            .partition(|part| part.scale.is_negative());
        subtracted
            .iter_mut()
            .for_each(|part| part.scale = -&part.scale);
        let [left, right] = [added, subtracted].map(|parts| {
            let (mut low, mut high) = (Integer::ZERO, Integer::ZERO);
            for part in &parts {
                let (least, most) = self.terms.bounds(part.base);
                low = &low + &(&least * &part.scale);
                high = &high + &(&most * &part.scale);
            }
            let mut bits = self.add_parts(&parts, Integer::ZERO, low.width().max(high.width()));
            fix_sign(&mut bits, &low, &high);
            bits
        });
        Some((left, right))
    }

    fn shared_bits(&mut self, number: Num) -> Arc<[Lit]> {
        if let Some(bits) = self.encodings.bits.get(&number) {
            return bits.clone();
        }
        let width = self.terms.width(number);
        if self.is_exhausted() {
            return vec![Lit::FALSE; width].into();
        }
        let made = with_stack(|| self.make_bits(number, width));
        let mut bits: Vec<Lit> = (0..width).map(|position| bit_at(&made, position)).collect();
        let (low, high) = self.terms.bounds(number);
        fix_sign(&mut bits, &low, &high);
        self.encodings
            .bits
            .entry(number)
            .or_insert(bits.into())
            .clone()
    }

    fn make_bits(&mut self, number: Num, width: usize) -> Vec<Lit> {
        match self.terms.get(number) {
            Term::Constant => constant_bits(&self.terms.value(number), width),
            Term::Unknown => self.bits_of_unknown(number),
            Term::Indicator(lit) => vec![lit, Lit::FALSE],
            Term::Bits(place) => self.terms.vector(place).to_vec(),
            Term::Affine { .. } => {
                let view = self.view(number);
                self.add_parts(std::slice::from_ref(&view), view.offset.clone(), width)
            }
            Term::Sum(..) => {
                let linear = self.linear(number);
                self.add_parts(&linear.parts, Integer::ZERO, width)
            }
            Term::Merge(left, right) => {
                self.add_parts(&[self.view(left), self.view(right)], Integer::ZERO, width)
            }
            Term::Select(condition, then, otherwise) => {
                let (then, otherwise) = (self.shared_bits(then), self.shared_bits(otherwise));
                self.select_bits(condition, &then, &otherwise, width)
            }
            Term::Max(left, right) => {
                let (left, right) = (self.shared_bits(left), self.shared_bits(right));
                let is_left = self.bits_exceed(&left, &right, Lit::FALSE);
                self.select_bits(is_left, &left, &right, width)
            }
            Term::Abs(operand) => {
                let bits = self.shared_bits(operand);
                let sign = bit_at(&bits, usize::MAX);
                let mut columns = Columns::new(width, Integer::ZERO);
                columns.add(
                    &bits
                        .iter()
                        .map(|&bit| self.xor(bit, sign))
                        .collect::<Vec<_>>(),
                    0,
                    false,
                );
                columns.add(&[sign, Lit::FALSE], 0, false);
                columns.total(self)
            }
            Term::Apply(operator, left, right) => self.operator_bits(operator, left, right, width),
        }
    }

    fn operator_bits(
        &mut self,
        operator: Operator,
        left: Num,
        right: Num,
        width: usize,
    ) -> Vec<Lit> {
        let (first, second) = (self.shared_bits(left), self.shared_bits(right));
        let shift = self.terms.as_constant(right).and_then(|divisor| {
            let shift = divisor.width().checked_sub(2)?;
            (divisor == Integer::power_of_two(shift)).then_some(shift)
        });
        let gate = match (operator, shift) {
            (Operator::Multiply, _) => return self.multiply_bits(&first, &second, width),
            (Operator::Divide, Some(shift)) => {
                return (shift..shift + width)
                    .map(|at| bit_at(&first, at))
                    .collect();
            }
            (Operator::Modulo, Some(shift)) => {
                return (0..shift)
                    .map(|at| bit_at(&first, at))
                    .chain([Lit::FALSE])
                    .collect();
            }
            (Operator::Divide, None) => return self.divide_bits(&first, &second).0,
            (Operator::Modulo, None) => return self.divide_bits(&first, &second).1,
            (Operator::And, _) => Circuit::and,
            (Operator::Or, _) => Circuit::or,
            (Operator::Xor, _) => Circuit::xor,
        };
        (0..width)
            .map(|position| gate(self, bit_at(&first, position), bit_at(&second, position)))
            .collect()
    }

    /// Adds multiples of the parts' bases to a constant.
    fn add_parts(&mut self, parts: &[View], constant: Integer, width: usize) -> Vec<Lit> {
        let mut columns = Columns::new(width, constant);
        for part in parts {
            columns.add_multiple(&self.shared_bits(part.base), &part.scale);
        }
        columns.total(self)
    }
}

/// Replaces the sign by a constant where the interval decides it.
fn fix_sign(bits: &mut [Lit], low: &Integer, high: &Integer) {
    if let Some(sign) = bits.last_mut()
        && low.is_negative() == high.is_negative()
    {
        *sign = low.is_negative().into();
    }
}
