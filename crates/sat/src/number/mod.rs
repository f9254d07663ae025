//! Exact integers as lazy terms.
//!
//! Arithmetic makes terms and a comparison makes one node; neither makes gates. Only when a
//! comparison reaches the formula does `encode` choose between order, one-hot and binary forms.

mod arithmetic;
mod compare;
mod encode;
mod evaluate;
mod integer;
mod linear;
mod select;
mod term;
mod uses;

use num_bigint::BigInt;

pub(crate) use encode::{Encodings, Form, Inequality};
pub use evaluate::Model;
use integer::Integer;
pub use term::Num;
use term::Term;
pub(crate) use term::Terms;

use crate::{Circuit, Lit};

/// No solver could use a number this wide, and its bounds alone would soon fill the memory.
const MOST_BITS: usize = 1 << 20;
const TERMS_BETWEEN_POLLS: usize = 1 << 10;

/// Runs one level of a recursion over terms, which may be millions deep.
fn with_stack<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 8 << 20, level)
}

impl Circuit {
    pub fn constant(&mut self, value: &BigInt) -> Num {
        self.terms.constant(&value.into())
    }

    #[inline]
    pub fn small(&mut self, value: i64) -> Num {
        self.terms.constant(&value.into())
    }

    pub fn as_constant(&self, number: Num) -> Option<BigInt> {
        self.terms.as_constant(number).map(|value| value.to_big())
    }

    /// An interval, with both ends, that holds every value of the number.
    pub fn bounds(&self, number: Num) -> (BigInt, BigInt) {
        let (low, high) = self.terms.bounds(number);
        (low.to_big(), high.to_big())
    }

    /// The [`bounds`](Self::bounds), if they fit in 64 bits.
    #[inline]
    pub fn small_bounds(&self, number: Num) -> Option<(i64, i64)> {
        let (low, high) = self.terms.bounds(number);
        Some((low.to_small()?, high.to_small()?))
    }

    /// A fresh unknown that takes any value from `low` to `high`. The range must not be empty.
    pub fn range(&mut self, low: &BigInt, high: &BigInt) -> Num {
        let (low, high) = (Integer::from(low), Integer::from(high));
        if low.plus(1) == high {
            let is_high = self.input();
            let step = self.indicator(is_high);
            return self.affine(step, &Integer::ONE, &low);
        }
        self.term(Term::Unknown, &low, &high)
    }

    /// The number with these bits in two's complement, least significant first.
    pub fn from_bits(&mut self, bits: &[Lit]) -> Num {
        let (mut low, mut high) = (Integer::ZERO, Integer::ZERO);
        for (position, &bit) in bits.iter().enumerate() {
            let weight = Integer::power_of_two(position);
            let is_sign = position + 1 == bits.len();
            let (weight, lowest) = if is_sign {
                (-&weight, Lit::FALSE)
            } else {
                (weight, Lit::TRUE)
            };
            if (bit == lowest) != is_sign {
                low = &low + &weight;
            }
            if (bit == !lowest) == is_sign {
                high = &high + &weight;
            }
        }
        let place = self.terms.place_of_vector(bits);
        self.term(Term::Bits(place), &low, &high)
    }

    pub(crate) fn choice_among(&mut self, count: usize) -> Vec<Lit> {
        let last = count as i64 - 1;
        let index = self.term(Term::Unknown, &Integer::ZERO, &last.into());
        self.encodings.prefer_one_hot(index);
        (0..=last)
            .map(|value| self.equals(index, &value.into()))
            .collect()
    }

    fn term(&mut self, term: Term, low: &Integer, high: &Integer) -> Num {
        let is_wide = low.to_small().is_none() || high.to_small().is_none();
        if is_wide && low.width().max(high.width()) > MOST_BITS {
            self.exhaust();
            return Num::ZERO;
        }
        if is_wide || self.terms.len().is_multiple_of(TERMS_BETWEEN_POLLS) {
            self.poll();
        }
        self.terms.intern(term, low, high)
    }
}
