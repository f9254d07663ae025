//! Remembers recent merges and comparisons, so that a shared part of a value is visited once.
//!
//! As in a BDD package, a new entry overwrites an old one. That never changes the formula:
//! repeating an operation finds the same gates and the same objects. A table that outgrows the
//! processor's cache costs more than most operations do, so it grows that far only while
//! operations are being repeated.

use crate::heap::mix;
use crate::value::Value;

const SMALLEST: usize = 1 << 8;
const MODEST: usize = 1 << 11;
const LARGEST: usize = 1 << 22;

/// A merge's guard or a comparison's marker, then the two operands.
pub type Key = [Value; 3];

#[derive(Default)]
pub struct Cache {
    slots: Vec<(Key, Value)>,
    /// The stores since the table last grew that a larger one might have saved.
    wasted: usize,
}

impl Cache {
    #[inline(always)]
    fn slot(&self, key: Key) -> usize {
        key.iter().fold(0, |hash, word| mix(hash, word.to_bits())) as usize
            & self.slots.len().wrapping_sub(1)
    }

    #[inline(always)]
    pub fn get(&self, key: Key) -> Option<Value> {
        // Word by word: a wide load of a key that was just stored in parts would stall.
        self.slots
            .get(self.slot(key))
            .filter(|slot| slot.0.iter().zip(key).all(|(old, new)| *old == new))
            .map(|slot| slot.1)
    }

    /// `is_repeat` says that the operation made nothing new.
    #[inline(always)]
    pub fn insert(&mut self, key: Key, result: Value, is_repeat: bool) {
        self.wasted += usize::from(is_repeat || self.slots.len() < MODEST);
        if 2 * self.wasted > self.slots.len() && self.slots.len() < LARGEST {
            self.grow();
        }
        let slot = self.slot(key);
        self.slots[slot] = (key, result);
    }

    /// Doubles the table. Each entry is then in both of the places where its key may look.
    #[cold]
    fn grow(&mut self) {
        self.wasted = 0;
        if self.slots.is_empty() {
            self.slots.resize(SMALLEST, ([Value::NONE; 3], Value::NONE));
        } else {
            self.slots.extend_from_within(..);
        }
    }

    pub fn clear(&mut self) {
        self.slots.clear();
        self.wasted = 0;
    }

    pub fn memory_bytes(&self) -> usize {
        size_of_val(&self.slots[..])
    }
}
