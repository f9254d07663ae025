//! Arithmetic on vectors of bits, least significant first, in two's complement.

use std::collections::VecDeque;

use crate::number::Integer;
use crate::{Circuit, Lit};

/// A bit of a vector that is extended by its sign.
pub(super) fn bit_at(bits: &[Lit], position: usize) -> Lit {
    bits.get(position)
        .or(bits.last())
        .copied()
        .unwrap_or(Lit::FALSE)
}

pub(super) fn constant_bits(value: &Integer, width: usize) -> Vec<Lit> {
    (0..width)
        .map(|position| value.bit(position).into())
        .collect()
}

/// Bits that are waiting to be added up, by weight, modulo two to the number of columns.
pub(super) struct Columns {
    columns: Vec<VecDeque<Lit>>,
    constant: Integer,
}

impl Columns {
    pub fn new(width: usize, constant: Integer) -> Columns {
        Columns {
            columns: vec![VecDeque::new(); width],
            constant,
        }
    }

    /// Adds or subtracts a shifted vector.
    pub fn add(&mut self, bits: &[Lit], shift: usize, subtract: bool) {
        for (position, &bit) in bits.iter().enumerate() {
            let Some(column) = self.columns.get_mut(position + shift) else {
                break;
            };
            // `-b` is `!b - 1`.
            let is_negative = subtract != (position + 1 == bits.len());
            let bit = bit.negate_if(is_negative);
            if !bit.is_constant() {
                column.push_back(bit);
            }
            match (bit == Lit::TRUE, is_negative) {
                (true, false) => {
                    self.constant = &self.constant + &Integer::power_of_two(position + shift)
                }
                (false, true) => {
                    self.constant = &self.constant - &Integer::power_of_two(position + shift)
                }
                _ => {}
            }
        }
    }

    /// Adds a multiple of a vector. A run of ones in the factor costs one sum and one difference.
    pub fn add_multiple(&mut self, bits: &[Lit], factor: &Integer) {
        let magnitude = factor.abs();
        let mut start = 0;
        while start < magnitude.width() {
            let length = (start..)
                .take_while(|&position| magnitude.bit(position))
                .count();
            if length > 2 && bits.len() > 2 {
                self.add(bits, start + length, factor.is_negative());
                self.add(bits, start, !factor.is_negative());
            } else {
                (start..start + length)
                    .for_each(|shift| self.add(bits, shift, factor.is_negative()));
            }
            start += length + 1;
        }
    }

    pub fn total(mut self, circuit: &mut Circuit) -> Vec<Lit> {
        let mut carries = Vec::new();
        let mut total = Vec::with_capacity(self.columns.len());
        for (position, column) in self.columns.iter_mut().enumerate() {
            if self.constant.bit(position) {
                column.push_front(Lit::TRUE);
            }
            column.extend(carries.drain(..));
            while column.len() > 1 && !circuit.is_exhausted() {
                let [first, second, third] =
                    [(); 3].map(|()| column.pop_front().unwrap_or(Lit::FALSE));
                let (sum, carry) = circuit.full_adder(first, second, third);
                column.push_back(sum);
                carries.push(carry);
            }
            total.push(column.pop_front().unwrap_or(Lit::FALSE));
        }
        total
    }
}

impl Circuit {
    fn full_adder(&mut self, first: Lit, second: Lit, third: Lit) -> (Lit, Lit) {
        let differ = self.xor(first, second);
        (self.xor(differ, third), self.majority(first, second, third))
    }

    fn majority(&mut self, first: Lit, second: Lit, third: Lit) -> Lit {
        let (either, both) = (self.or(second, third), self.and(second, third));
        self.ite(first, either, both)
    }

    /// `left > right`, or `tie` where they are equal.
    pub(super) fn bits_exceed(&mut self, left: &[Lit], right: &[Lit], tie: Lit) -> Lit {
        let width = left.len().max(right.len());
        (0..width).fold(tie, |lower, position| {
            let is_sign = position + 1 == width;
            let (own, other) = (bit_at(left, position), bit_at(right, position));
            self.majority(own.negate_if(is_sign), other.negate_if(!is_sign), lower)
        })
    }

    pub(super) fn bits_at_least(&mut self, bits: &[Lit], bound: &Integer) -> Lit {
        self.bits_exceed(bits, &constant_bits(bound, bound.width()), Lit::TRUE)
    }

    pub(super) fn bits_equal(&mut self, left: &[Lit], right: &[Lit]) -> Lit {
        (0..left.len().max(right.len()))
            .rev()
            .fold(Lit::TRUE, |higher, position| {
                let differ = self.xor(bit_at(left, position), bit_at(right, position));
                self.and(higher, !differ)
            })
    }

    pub(super) fn select_bits(
        &mut self,
        condition: Lit,
        then: &[Lit],
        otherwise: &[Lit],
        width: usize,
    ) -> Vec<Lit> {
        (0..width)
            .map(|position| {
                self.ite(
                    condition,
                    bit_at(then, position),
                    bit_at(otherwise, position),
                )
            })
            .collect()
    }

    pub(super) fn multiply_bits(&mut self, left: &[Lit], right: &[Lit], width: usize) -> Vec<Lit> {
        let mut columns = Columns::new(width, Integer::ZERO);
        for (shift, &factor) in right.iter().enumerate() {
            if self.is_exhausted() {
                break;
            }
            let row: Vec<Lit> = left.iter().map(|&bit| self.and(bit, factor)).collect();
            columns.add(&row, shift, shift + 1 == right.len());
        }
        columns.total(self)
    }

    /// The quotient, rounded down, and the remainder, for a positive divisor.
    pub(super) fn divide_bits(
        &mut self,
        dividend: &[Lit],
        divisor: &[Lit],
    ) -> (Vec<Lit>, Vec<Lit>) {
        // For a negative `a`, the quotient is `!(!a / d)` and the remainder is `d + !(!a % d)`.
        let sign = bit_at(dividend, usize::MAX);
        let mut quotient = vec![sign; dividend.len()];
        let mut remainder = vec![Lit::FALSE];
        for position in (0..dividend.len() - 1).rev() {
            if self.is_exhausted() {
                break;
            }
            remainder.insert(0, self.xor(dividend[position], sign));
            let mut difference = Vec::with_capacity(remainder.len());
            let mut fits = Lit::TRUE;
            for place in 0..remainder.len().max(divisor.len()) - 1 {
                let (sum, carry) =
                    self.full_adder(bit_at(&remainder, place), !bit_at(divisor, place), fits);
                difference.push(sum);
                fits = carry;
            }
            remainder = self.select_bits(
                fits,
                &difference,
                &remainder,
                remainder.len().min(divisor.len()) - 1,
            );
            remainder.push(Lit::FALSE);
            quotient[position] = self.xor(fits, sign);
        }
        let mut columns = Columns::new(divisor.len(), Integer::ZERO);
        columns.add(
            &remainder
                .iter()
                .map(|&bit| self.xor(bit, sign))
                .collect::<Vec<_>>(),
            0,
            false,
        );
        columns.add(
            &divisor
                .iter()
                .map(|&bit| self.and(bit, sign))
                .collect::<Vec<_>>(),
            0,
            false,
        );
        (quotient, columns.total(self))
    }
}
