//! Lists with cells that may be absent, as a filter on unknown data leaves them.
//!
//! Merging `x : rest` with `rest` position by position takes quadratic work, and mixes every element
//! with all later ones. Keeping the cell under its guard lets a fold see each element once, so
//! `sum [w | (w, True) <- items]` is a plain weighted sum. Any other use converts the list first.

use crate::machine::Vm;
use crate::value::{Object, Value};
use pleach_sat::Lit;
use smallvec::SmallVec;
use std::cmp::Ordering;

/// Marks a conversion in the cache.
const CONVERTED: Value = Value::small(2);

const LONGEST_PREFIX: usize = 4096;

impl Vm {
    /// A list cell's guard, head and tail.
    #[inline]
    fn cell(&self, list: Value) -> Option<(Lit, Value, Value)> {
        match *list.fields() {
            [guard, head, tail] if list.is(Object::Optional) => Some((guard.lit(), head, tail)),
            [head, tail] if list.is_node() && list.constructor() == self.module().cons => {
                Some((Lit::TRUE, head, tail))
            }
            _ => None,
        }
    }

    /// Merges two lists of which one is the end of the other.
    #[inline(always)]
    pub(crate) fn merge_as_optional(
        &mut self,
        guard: Lit,
        then: Value,
        otherwise: Value,
    ) -> Option<Value> {
        match then.height().cmp(&otherwise.height()) {
            Ordering::Greater => self.merge_with_end(guard, then, otherwise),
            Ordering::Less => self.merge_with_end(!guard, otherwise, then),
            Ordering::Equal => None,
        }
    }

    #[inline(never)]
    fn merge_with_end(&mut self, guard: Lit, longer: Value, end: Value) -> Option<Value> {
        let mut prefix = SmallVec::<[(Lit, Value); 4]>::new();
        let mut rest = longer;
        while rest != end {
            let (present, head, tail) = self.cell(rest)?;
            // Every list ends in `[]`, and one of unknown length is better off as a union, unless
            // making that would shift known elements, and so lose them.
            if end.height() == 0
                && let Some(&(_, first)) = prefix.first()
                && !(longer.is(Object::Optional) && first.is_plain() && head.is_plain())
            {
                return None;
            }
            if prefix.len() >= LONGEST_PREFIX || rest.height() <= end.height() {
                return None;
            }
            prefix.push((present, head));
            rest = tail;
        }
        Some(prefix.iter().rev().fold(end, |tail, &(present, head)| {
            match self.circuit.and(guard, present) {
                Lit::FALSE => tail,
                present => self
                    .heap
                    .object(Object::Optional, &[Value::truth(present), head, tail]),
            }
        }))
    }

    /// The same list, as a node or a union.
    #[inline]
    pub(crate) fn without_optional(&mut self, list: Value) -> Value {
        if list.is(Object::Optional) {
            self.convert_optional(list)
        } else {
            list
        }
    }

    #[inline(never)]
    fn convert_optional(&mut self, list: Value) -> Value {
        let key = [CONVERTED, list, Value::NONE];
        if let Some(converted) = self.cache.get(key) {
            return converted;
        }
        let (fields, size) = (list.fields(), self.size());
        let present = self.heap.node(self.module().cons, &fields[1..]);
        let converted = self.descend(|vm| vm.merge_data(fields[0].lit(), present, fields[2]));
        self.cache.insert(key, converted, self.size() == size);
        converted
    }

    #[inline(never)]
    pub(crate) fn first_cell(&mut self, list: Value) -> Value {
        let list = self.force(list);
        if list.is(Object::Optional) {
            self.heap.node(self.module().cons, &list.fields()[1..])
        } else {
            list
        }
    }

    #[inline(never)]
    pub(crate) fn first_is_present(&mut self, list: Value) -> Value {
        let list = self.force(list);
        if list.is(Object::Optional) {
            list.fields()[0]
        } else {
            Value::TRUE
        }
    }
}
