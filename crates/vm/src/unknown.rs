//! The free inputs of the unknown, each found by its position.
//!
//! An allocator is a pure function of a position, so it needs no state. A flag keeps its identity
//! from one parameter or round to the next, and exclusive alternatives share theirs.

use crate::machine::Vm;
use crate::value::Value;
use num_bigint::BigInt;
use pleach_sat::Lit;
use rustc_hash::FxHashMap;

/// Positions below this are roots, and no position's child.
pub(crate) const ROOTS: i64 = 16;

#[derive(Default)]
pub(crate) struct Unknowns {
    children: FxHashMap<(i64, i64), i64>,
    flags: FxHashMap<i64, Lit>,
    choices: FxHashMap<(i64, usize), Vec<Lit>>,
    numbers: FxHashMap<(i64, Value, Value), Value>,
}

impl Unknowns {
    pub fn position_count(&self) -> usize {
        self.children.len()
    }

    pub fn child(&mut self, position: i64, index: i64) -> i64 {
        let fresh = ROOTS + self.children.len() as i64;
        *self.children.entry((position, index)).or_insert(fresh)
    }
}

impl Vm {
    pub(crate) fn flag(&mut self, position: i64) -> Lit {
        *self
            .unknowns
            .flags
            .entry(position)
            .or_insert_with(|| self.circuit.input())
    }

    /// So many guards, of which exactly one holds.
    pub(crate) fn choice(&mut self, position: i64, count: usize) -> Vec<Lit> {
        match count {
            1 => vec![Lit::TRUE],
            2 => vec![!self.flag(position), self.flag(position)],
            _ => self
                .unknowns
                .choices
                .entry((position, count))
                .or_insert_with(|| self.circuit.choice(count))
                .clone(),
        }
    }

    /// Any number from `low` to `high`, or `low` if there is none.
    pub(crate) fn number_between(&mut self, position: i64, low: BigInt, high: BigInt) -> Value {
        let key = (
            position,
            self.heap.integer(low.clone()),
            self.heap.integer(high.clone()),
        );
        if low >= high {
            return key.1;
        }
        *self
            .unknowns
            .numbers
            .entry(key)
            .or_insert_with(|| Value::unknown_number(self.circuit.range(&low, &high)))
    }

    /// A number that can be anything between bounds that may themselves be unknown.
    pub(crate) fn free_number(&mut self, position: i64, low: Value, high: Value) -> Value {
        let (low, high) = (self.force(low), self.force(high));
        self.where_defined(low, |vm, low| {
            vm.where_defined(high, |vm, high| {
                vm.number_between(position, vm.range(low).0, vm.range(high).1)
            })
        })
    }
}
