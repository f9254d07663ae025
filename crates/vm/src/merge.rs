//! Joins the results of a fork's arms into one abstract value.
//!
//! Guards are exclusive on entry and on exit, and a constructor appears at most once: merging
//! `Just x` with `Just y` merges `x` with `y`. That keeps values polynomial in size.

use crate::call::{MERGE, joined};
use crate::code::Unit;
use crate::machine::Vm;
use crate::value::{Object, Value};
use pleach_lower::bytecode::ConstructorId;
use pleach_sat::Lit;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// A result, with the guards of all the arms that gave it.
type Group = (SmallVec<[Lit; 2]>, Value);

/// Merging more alternatives than this one by one would show its quadratic cost.
const MANY_ALTERNATIVES: usize = 32;

/// The `[guard, node]` pairs of a union, or the one pair of a node.
pub(crate) struct Alternatives {
    single: [[Value; 2]; 1],
}

impl Alternatives {
    pub fn of(data: Value) -> Self {
        Alternatives {
            single: [[Value::TRUE, data]],
        }
    }

    pub fn pairs(&self) -> &[[Value; 2]] {
        let data = self.single[0][1];
        if data.is_node() || data.is(Object::Closure) {
            &self.single
        } else {
            data.alternatives()
        }
    }
}

/// Walks two lists of alternatives by constructor. A side that lacks one has `[FALSE, NONE]`.
pub(crate) fn aligned<'a>(
    mut left: &'a [[Value; 2]],
    mut right: &'a [[Value; 2]],
) -> impl Iterator<Item = ([Value; 2], [Value; 2])> {
    let take = |pairs: &mut &[[Value; 2]], constructor: ConstructorId| match pairs.split_first() {
        Some((&pair, rest)) if pair[1].constructor() == constructor => {
            *pairs = rest;
            pair
        }
        _ => [Value::FALSE, Value::NONE],
    };
    std::iter::from_fn(move || {
        let next = left
            .first()
            .into_iter()
            .chain(right.first())
            .map(|pair| pair[1].constructor())
            .min()?;
        Some((take(&mut left, next), take(&mut right, next)))
    })
}

impl Vm {
    /// `then` where `guard` holds, and `otherwise` elsewhere.
    #[inline]
    pub(crate) fn merge(&mut self, guard: Lit, then: Value, otherwise: Value) -> Value {
        self.merges += 1;
        if let (Some(then), Some(otherwise)) = (then.as_truth(), otherwise.as_truth()) {
            return Value::truth(self.circuit.ite(guard, then, otherwise));
        }
        match guard {
            Lit::TRUE => then,
            _ if then == otherwise || guard == Lit::FALSE => otherwise,
            _ => self.merge_different(guard, then, otherwise),
        }
    }

    #[inline(never)]
    fn merge_different(&mut self, guard: Lit, then: Value, otherwise: Value) -> Value {
        if then.is_lazy() || otherwise.is_lazy() {
            return self.heap.object(
                Object::Thunk,
                &[MERGE, Value::truth(guard), then, otherwise],
            );
        }
        if then.is_partial() || otherwise.is_partial() {
            return self.merge_partial(guard, then, otherwise);
        }
        if then.is_number() {
            let (then, otherwise) = (self.as_num(then), self.as_num(otherwise));
            let selected = self.circuit.select(guard, then, otherwise);
            return self.number(selected);
        }
        if then.is(Object::Closure) || then.is(Object::Choice) {
            return self.merge_functions(guard, then, otherwise);
        }
        // Shallow values have nothing to share, so the cache would only cost time.
        if then.height().max(otherwise.height()) == 0 {
            return self.merge_data(guard, then, otherwise);
        }
        let key = [Value::truth(guard), then, otherwise];
        if let Some(merged) = self.cache.get(key) {
            return merged;
        }
        let size = self.size();
        let merged = self.descend(|vm| {
            vm.merge_as_optional(guard, then, otherwise)
                .unwrap_or_else(|| vm.merge_data(guard, then, otherwise))
        });
        self.cache.insert(key, merged, self.size() == size);
        merged
    }

    #[inline(always)]
    pub(crate) fn merge_data(&mut self, guard: Lit, then: Value, otherwise: Value) -> Value {
        let (then, otherwise) = (
            self.without_optional(then),
            self.without_optional(otherwise),
        );
        if self.halt.is_some() {
            return self.discarded();
        }
        let (then, otherwise) = (Alternatives::of(then), Alternatives::of(otherwise));
        let (then, otherwise) = (then.pairs(), otherwise.pairs());
        self.run_kernel(Unit::Merge, then, otherwise, Value::truth(guard))
            .unwrap_or_else(|| self.merge_alternatives(guard, then, otherwise))
    }

    /// The JIT's kernels make the same gates in this order.
    #[inline(never)]
    fn merge_alternatives(
        &mut self,
        guard: Lit,
        then: &[[Value; 2]],
        otherwise: &[[Value; 2]],
    ) -> Value {
        let mut pairs = SmallVec::<[[Value; 2]; 8]>::new();
        for ([then_guard, then], [otherwise_guard, otherwise]) in aligned(then, otherwise) {
            let merged_guard = self
                .circuit
                .ite(guard, then_guard.lit(), otherwise_guard.lit());
            if merged_guard == Lit::FALSE {
                continue;
            }
            let node = match (then, otherwise) {
                (Value::NONE, only) | (only, Value::NONE) => only,
                _ if then == otherwise => then,
                _ => {
                    let mut fields = joined(then.fields(), &[]);
                    for (field, &other) in fields.iter_mut().zip(otherwise.fields()) {
                        *field = self.merge(guard, *field, other);
                    }
                    self.heap.node(then.constructor(), &fields)
                }
            };
            pairs.push([Value::truth(merged_guard), node]);
        }
        self.union(&pairs)
    }

    /// Runs the native code for this type's merge or equality, if there is any yet.
    #[inline(always)]
    pub(crate) fn run_kernel(
        &mut self,
        unit: fn(ConstructorId) -> Unit,
        left: &[[Value; 2]],
        right: &[[Value; 2]],
        guard: Value,
    ) -> Option<Value> {
        let constructor = left[0][1].constructor();
        let kernel = self.code.kernel(unit(constructor)).or_else(|| {
            let first = self.module().constructor(constructor).siblings.start;
            let unit = unit(ConstructorId(first));
            self.warm(unit).then(|| self.code.kernel(unit))?
        })?;
        let (left, right) = (
            left.as_flattened().as_ptr_range(),
            right.as_flattened().as_ptr_range(),
        );
        // SAFETY: the kernel was made for this type, and the ranges hold its alternatives.
        Some(unsafe { kernel(self, left.start, left.end, right.start, right.end, guard) })
    }

    /// The value with these `[guard, node]` pairs, which are in order and of which exactly one holds.
    pub(crate) fn union(&mut self, pairs: &[[Value; 2]]) -> Value {
        match pairs {
            [] => self.discarded(),
            [[_, only]] => *only,
            _ => match pairs.iter().find(|pair| pair[0] == Value::TRUE) {
                Some(&[_, certain]) => certain,
                None => self.heap.object(Object::Union, pairs.as_flattened()),
            },
        }
    }

    /// Closures stay apart, since what they capture may differ in type.
    fn merge_functions(&mut self, guard: Lit, then: Value, otherwise: Value) -> Value {
        let mut choices: Vec<(Value, [Lit; 2])> = Vec::new();
        let mut indices = FxHashMap::default();
        for (side, functions) in [then, otherwise].into_iter().enumerate() {
            for &[own_guard, closure] in Alternatives::of(functions).pairs() {
                let index = *indices.entry(closure).or_insert_with(|| {
                    choices.push((closure, [Lit::FALSE; 2]));
                    choices.len() - 1
                });
                choices[index].1[side] = own_guard.lit();
            }
        }
        let pairs = choices.iter().flat_map(|&(closure, [then, otherwise])| {
            [
                Value::truth(self.circuit.ite(guard, then, otherwise)),
                closure,
            ]
        });
        let pairs: Vec<Value> = pairs.collect();
        self.heap.object(Object::Choice, &pairs)
    }

    /// Merges results of which exactly one guard holds.
    pub(crate) fn merge_all(&mut self, cases: Vec<(Lit, Value)>) -> Value {
        let mut groups: Vec<Group> = Vec::new();
        let mut indices = FxHashMap::default();
        for (guard, value) in cases {
            let index = *indices.entry(value).or_insert_with(|| {
                groups.push((SmallVec::new(), value));
                groups.len() - 1
            });
            groups[index].0.push(guard);
        }
        if groups.len() > 2
            && groups
                .iter()
                .all(|group| group.1.is_node() && group.1.fields().is_empty())
        {
            groups.sort_by_key(|group| group.1.constructor());
            let pairs: Vec<_> = groups
                .iter()
                .map(|(guards, atom)| [Value::truth(self.circuit.or_all(guards)), *atom])
                .collect();
            return self.union(&pairs);
        }
        let mut merged = self.take_alternatives(&mut groups).unwrap_or_else(|| {
            // The last result needs no guard, so it is the one whose guard would cost most.
            let last = (0..groups.len())
                .max_by_key(|&index| groups[index].0.len())
                .expect("there is a case");
            groups.remove(last).1
        });
        for (guards, value) in groups.iter().rev() {
            let guard = self.circuit.or_all(guards);
            merged = self.merge(guard, *value, merged);
        }
        merged
    }

    /// Joins in one step the results that can stand side by side, if they are many.
    /// The other results stay in `groups`, and must be merged over what this gives.
    fn take_alternatives(&mut self, groups: &mut Vec<Group>) -> Option<Value> {
        if groups.len() <= MANY_ALTERNATIVES {
            return None;
        }
        let mut constructors = rustc_hash::FxHashSet::default();
        let (mut taken, left): (Vec<Group>, Vec<Group>) =
            groups.iter().cloned().partition(|(_, value)| {
                value.is(Object::Closure)
                    || (value.is_node() && constructors.insert(value.constructor()))
            });
        if taken.len() <= MANY_ALTERNATIVES {
            return None;
        }
        // Some alternative must hold where the other results do, too.
        taken[0]
            .0
            .extend(left.iter().flat_map(|group| group.0.iter().copied()));
        *groups = left;
        let mut pairs: Vec<[Value; 2]> = taken
            .iter()
            .map(|(guards, value)| [Value::truth(self.circuit.or_all(guards)), *value])
            .collect();
        if constructors.is_empty() {
            return Some(self.heap.object(Object::Choice, pairs.as_flattened()));
        }
        pairs.sort_by_key(|pair| pair[1].constructor());
        Some(self.union(&pairs))
    }
}
