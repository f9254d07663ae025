//! The hash-consed graph of integer terms, each with an interval that holds all its values.
//!
//! A term whose interval is one value is that constant. Operands are older than their users.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Integer;
use super::uses::Uses;
use crate::Lit;

/// An exact integer that depends on the circuit's inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Num(u32);

/// A handle with this bit holds a small constant, biased so that handles sort as values do.
const INLINE: u32 = 1 << 31;
const BIAS: i64 = 1 << 30;

impl Num {
    pub const ZERO: Num = Num(INLINE | BIAS as u32);
    pub const ONE: Num = Num(Num::ZERO.0 + 1);

    #[inline]
    pub const fn raw(self) -> u32 {
        self.0
    }

    #[inline]
    pub const fn from_raw(raw: u32) -> Num {
        Num(raw)
    }

    #[inline]
    pub(crate) fn inline(value: i64) -> Option<Num> {
        (-BIAS..BIAS)
            .contains(&value)
            .then(|| Num(INLINE | (value + BIAS) as u32))
    }

    #[inline]
    pub(crate) fn inline_value(self) -> Option<i64> {
        (self.0 >= INLINE).then(|| i64::from(self.0 - INLINE) - BIAS)
    }

    #[inline]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// An operation that is encoded by a table when its operands are small, and in binary otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operator {
    Multiply,
    /// Rounds down. The divisor is positive.
    Divide,
    /// What `Divide` leaves.
    Modulo,
    And,
    Or,
    Xor,
}

impl Operator {
    pub fn apply(self, left: &Integer, right: &Integer) -> Integer {
        match self {
            Operator::Multiply => left * right,
            Operator::Divide => left.div_floor(right),
            Operator::Modulo => left.mod_floor(right),
            Operator::And => left & right,
            Operator::Or => left | right,
            Operator::Xor => left ^ right,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Term {
    /// The value is the interval's only one.
    Constant,
    /// Any value of the interval.
    Unknown,
    /// One where the literal holds, and zero elsewhere.
    Indicator(Lit),
    /// Two's complement, by its place among the bit vectors.
    Bits(u32),
    /// `scale * base + offset`, for two constants. The base is not itself affine.
    Affine {
        base: Num,
        scale: Num,
        offset: Num,
    },
    /// The operands have no offset and no common factor.
    Sum(Num, Num),
    /// A sum that is encoded as it stands: one node of the tree that a long `Sum` is rebuilt as.
    Merge(Num, Num),
    Select(Lit, Num, Num),
    Max(Num, Num),
    Abs(Num),
    Apply(Operator, Num, Num),
}

struct Entry {
    term: Term,
    low: Num,
    high: Num,
    uses: Uses,
}

#[derive(Default)]
pub(crate) struct Terms {
    entries: Vec<Entry>,
    unique: HashTable<u32>,
    constants: Vec<Integer>,
    constant_handles: FxHashMap<Integer, Num>,
    vectors: Vec<Vec<Lit>>,
    vector_places: FxHashMap<Vec<Lit>, u32>,
    constant_bytes: usize,
}

impl Terms {
    pub fn clear(&mut self) {
        let mut entries = std::mem::take(&mut self.entries);
        entries.clear();
        *self = Terms {
            entries,
            ..Terms::default()
        };
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn unknowns(&self) -> Vec<Num> {
        let numbers = (0..self.entries.len() as u32).map(Num);
        numbers
            .filter(|&number| self.get(number) == Term::Unknown)
            .collect()
    }

    pub fn memory_bytes(&self) -> usize {
        self.entries.len() * size_of::<Entry>()
            + self.unique.allocation_size()
            + self.constant_bytes
    }

    #[inline]
    pub fn get(&self, number: Num) -> Term {
        self.entries
            .get(number.index())
            .map_or(Term::Constant, |entry| entry.term)
    }

    pub fn uses(&self, number: Num) -> Uses {
        self.entries
            .get(number.index())
            .map_or(Uses::default(), |entry| entry.uses)
    }

    /// The uses of a number that is not constant.
    pub fn uses_mut(&mut self, number: Num) -> &mut Uses {
        &mut self.entries[number.index()].uses
    }

    #[inline]
    pub fn constant(&mut self, value: &Integer) -> Num {
        match value.to_small().and_then(Num::inline) {
            Some(number) => number,
            None => self.large_constant(value),
        }
    }

    /// The entry of a large constant keeps its place among the constants in place of an interval.
    fn large_constant(&mut self, value: &Integer) -> Num {
        if let Some(&number) = self.constant_handles.get(value) {
            return number;
        }
        let place = Num(self.constants.len() as u32);
        let number = self.push(Term::Constant, place, place);
        self.constants.push(value.clone());
        self.constant_handles.insert(value.clone(), number);
        self.constant_bytes += 2 * (size_of::<Integer>() + value.width() / 8);
        number
    }

    /// The value of a number that is constant.
    #[inline]
    pub fn value(&self, constant: Num) -> Integer {
        match constant.inline_value() {
            Some(value) => value.into(),
            None => self.constants[self.entries[constant.index()].low.index()].clone(),
        }
    }

    #[inline]
    pub fn as_constant(&self, number: Num) -> Option<Integer> {
        matches!(self.get(number), Term::Constant).then(|| self.value(number))
    }

    #[inline]
    pub fn bounds(&self, number: Num) -> (Integer, Integer) {
        match self.entries.get(number.index()) {
            Some(entry) if !matches!(entry.term, Term::Constant) => {
                (self.value(entry.low), self.value(entry.high))
            }
            _ => (self.value(number), self.value(number)),
        }
    }

    /// The number of bits that hold every value in two's complement.
    pub fn width(&self, number: Num) -> usize {
        let (low, high) = self.bounds(number);
        low.width().max(high.width())
    }

    pub fn vector(&self, place: u32) -> &[Lit] {
        &self.vectors[place as usize]
    }

    pub fn place_of_vector(&mut self, bits: &[Lit]) -> u32 {
        *self.vector_places.entry(bits.to_vec()).or_insert_with(|| {
            self.vectors.push(bits.to_vec());
            self.vectors.len() as u32 - 1
        })
    }

    /// Finds a term, or adds it. An unknown is always new.
    pub fn intern(&mut self, term: Term, low: &Integer, high: &Integer) -> Num {
        if low >= high {
            return self.constant(low);
        }
        let hash = FxBuildHasher.hash_one(term);
        if let Some(&index) = self
            .unique
            .find(hash, |&index| self.entries[index as usize].term == term)
        {
            return Num(index);
        }
        let (low, high) = (self.constant(low), self.constant(high));
        let number = self.push(term, low, high);
        if term != Term::Unknown {
            let entries = &self.entries;
            self.unique.insert_unique(hash, number.0, |&index| {
                FxBuildHasher.hash_one(entries[index as usize].term)
            });
        }
        number
    }

    fn push(&mut self, term: Term, low: Num, high: Num) -> Num {
        self.entries.push(Entry {
            term,
            low,
            high,
            uses: Uses::default(),
        });
        Num(self.entries.len() as u32 - 1)
    }
}
