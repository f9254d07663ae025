//! Exact integers that allocate only beyond 64 bits.
//!
//! A value that fits in an `i64` is always `Small`, so derived equality is equality of values.

use std::cmp::Ordering;
use std::ops::{Add, BitAnd, BitOr, BitXor, Mul, Neg, Sub};

use num_bigint::{BigInt, Sign};
use num_integer::Integer as _;
use num_traits::ToPrimitive;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Integer {
    Small(i64),
    Big(Box<BigInt>),
}

use Integer::{Big, Small};

impl Integer {
    pub const ZERO: Integer = Small(0);
    pub const ONE: Integer = Small(1);

    pub fn power_of_two(exponent: usize) -> Integer {
        if exponent < 63 {
            Small(1 << exponent)
        } else {
            (BigInt::from(1) << exponent).into()
        }
    }

    /// Reads two's complement, least significant bit first.
    pub fn from_bits(bits: impl DoubleEndedIterator<Item = bool>) -> Integer {
        let mut bits = bits.rev().map(i64::from);
        let sign = Small(-bits.next().unwrap_or(0));
        bits.fold(sign, |value, bit| (&value + &value).plus(bit))
    }

    #[inline]
    pub fn to_small(&self) -> Option<i64> {
        match self {
            Small(value) => Some(*value),
            Big(_) => None,
        }
    }

    pub fn to_big(&self) -> BigInt {
        match self {
            Small(value) => BigInt::from(*value),
            Big(value) => (**value).clone(),
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Small(0))
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        match self {
            Small(value) => *value < 0,
            Big(value) => value.sign() == Sign::Minus,
        }
    }

    pub fn abs(&self) -> Integer {
        if self.is_negative() {
            -self
        } else {
            self.clone()
        }
    }

    #[inline]
    pub fn plus(&self, step: i64) -> Integer {
        self + &Small(step)
    }

    /// The number of bits in two's complement, with the sign.
    pub fn width(&self) -> usize {
        match self {
            Small(value) => 65 - (value ^ (value >> 63)).leading_zeros() as usize,
            Big(value) if self.is_negative() => (!&**value).bits() as usize + 1,
            Big(value) => value.bits() as usize + 1,
        }
    }

    /// A bit in two's complement.
    pub fn bit(&self, position: usize) -> bool {
        match self {
            Small(value) => value >> position.min(63) & 1 == 1,
            Big(value) => value.bit(position as u64),
        }
    }

    /// The quotient, rounded down. The divisor is positive.
    #[inline]
    pub fn div_floor(&self, divisor: &Integer) -> Integer {
        if matches!(divisor, Small(1)) {
            return self.clone();
        }
        self.combine(divisor, i64::checked_div_euclid, |a, b| a.div_floor(&b))
    }

    /// The quotient, rounded up. The divisor is positive.
    #[inline]
    pub fn div_ceil(&self, divisor: &Integer) -> Integer {
        -&(-self).div_floor(divisor)
    }

    /// What [`div_floor`](Self::div_floor) leaves.
    pub fn mod_floor(&self, divisor: &Integer) -> Integer {
        self.combine(divisor, i64::checked_rem_euclid, |a, b| a.mod_floor(&b))
    }

    pub fn gcd(&self, other: &Integer) -> Integer {
        let small = |a: i64, b: i64| a.unsigned_abs().gcd(&b.unsigned_abs()).to_i64();
        self.combine(other, small, |a, b| a.gcd(&b))
    }

    #[inline]
    fn combine(
        &self,
        other: &Integer,
        small: impl Fn(i64, i64) -> Option<i64>,
        big: fn(BigInt, BigInt) -> BigInt,
    ) -> Integer {
        if let (Small(left), Small(right)) = (self, other)
            && let Some(result) = small(*left, *right)
        {
            return Small(result);
        }
        self.combine_big(other, big)
    }

    #[cold]
    fn combine_big(&self, other: &Integer, big: fn(BigInt, BigInt) -> BigInt) -> Integer {
        big(self.to_big(), other.to_big()).into()
    }
}

impl From<i64> for Integer {
    #[inline]
    fn from(value: i64) -> Integer {
        Small(value)
    }
}

impl From<BigInt> for Integer {
    fn from(value: BigInt) -> Integer {
        value.to_i64().map_or_else(|| Big(Box::new(value)), Small)
    }
}

impl From<&BigInt> for Integer {
    fn from(value: &BigInt) -> Integer {
        value
            .to_i64()
            .map_or_else(|| Big(Box::new(value.clone())), Small)
    }
}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Integer) -> Ordering {
        match (self, other) {
            (Small(left), Small(right)) => left.cmp(right),
            (Big(left), Big(right)) => left.cmp(right),
            (Big(left), Small(_)) => left.sign().cmp(&Sign::NoSign),
            (Small(_), Big(right)) => Sign::NoSign.cmp(&right.sign()),
        }
    }
}

impl PartialOrd for Integer {
    #[inline]
    fn partial_cmp(&self, other: &Integer) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Neg for &Integer {
    type Output = Integer;

    #[inline]
    fn neg(self) -> Integer {
        &Integer::ZERO - self
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, $small:expr) => {
        impl $name for &Integer {
            type Output = Integer;

            #[inline]
            fn $method(self, other: &Integer) -> Integer {
                self.combine(other, $small, |left, right| left.$method(right))
            }
        }
    };
}

operator!(Add, add, i64::checked_add);
operator!(Sub, sub, i64::checked_sub);
operator!(Mul, mul, i64::checked_mul);
operator!(BitAnd, bitand, |left, right| Some(left & right));
operator!(BitOr, bitor, |left, right| Some(left | right));
operator!(BitXor, bitxor, |left, right| Some(left ^ right));
