//! Finds a cell far down a list in logarithmic time, so that `xs !! i` and maps suit large inputs.
//!
//! The distance is split into powers of two, and the long jumps are cached. The largest comes
//! first, so that all look-ups in one list start their jumps from the same few cells.

use crate::machine::Vm;
use crate::value::Value;

/// Marks a jump in the cache.
const JUMP: Value = Value::small(3);

/// Walking this far is as fast as a look in the cache.
const LONGEST_WALK: u32 = 16;

impl Vm {
    /// The list without its first `count` cells, if those and the next are known. Otherwise `[]`.
    pub(crate) fn known_cell(&mut self, count: Value, mut list: Value) -> Value {
        let count = count.as_small().and_then(|count| u32::try_from(count).ok());
        let nil = Value::atom(self.module().nil);
        let Some(mut left) = count.filter(|&count| count < list.height()) else {
            return nil;
        };
        while left > 0 {
            let distance = if left > LONGEST_WALK {
                1 << left.ilog2()
            } else {
                left
            };
            (list, left) = (self.jump(list, distance), left - distance);
        }
        if list.is_node() { list } else { nil }
    }

    /// `NONE` if a cell on the way is not known.
    fn jump(&mut self, list: Value, distance: u32) -> Value {
        if distance <= LONGEST_WALK {
            let tail = |list: Value, _| list.is_node().then(|| list.fields().get(1).copied())?;
            return (0..distance).try_fold(list, tail).unwrap_or(Value::NONE);
        }
        if !list.is_node() {
            return Value::NONE;
        }
        let key = [JUMP, list, Value::small(distance.into())];
        self.cache.get(key).unwrap_or_else(|| {
            let halfway = self.jump(list, distance / 2);
            let end = self.jump(halfway, distance / 2);
            self.cache.insert(key, end, true);
            end
        })
    }
}
