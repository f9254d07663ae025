//! Structural equality and order, as derived instances define them.
//!
//! Fields are compared from the left and only as far as needed, so an undefined field hurts
//! exactly where it would in Haskell.

use crate::code::Unit;
use crate::machine::Vm;
use crate::merge::{Alternatives, aligned};
use crate::value::{Object, Value};
use pleach_sat::Lit;
use smallvec::SmallVec;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Test {
    Equal,
    Less,
}

impl Vm {
    #[inline(never)]
    pub(crate) fn equal(&mut self, left: Value, right: Value) -> Value {
        if Value::flags(&[left, right]) == 0 {
            return Value::known_truth(left == right);
        }
        self.compare(Test::Equal, left, right)
    }

    #[inline(never)]
    pub(crate) fn less(&mut self, mut left: Value, mut right: Value) -> Value {
        // Plain data is ordered by its first difference, and a difference shows in the words.
        while Value::flags(&[left, right]) == 0 && left.is_node() {
            if left == right || left.constructor() != right.constructor() {
                return Value::known_truth(left.constructor() < right.constructor());
            }
            let mut fields = left
                .fields()
                .iter()
                .copied()
                .zip(right.fields().iter().copied());
            (left, right) = fields
                .find(|(left, right)| left != right)
                .expect("different nodes differ in a field");
        }
        self.compare(Test::Less, left, right)
    }

    #[inline]
    fn test(&mut self, test: Test, left: Value, right: Value) -> Value {
        match test {
            Test::Equal => self.equal(left, right),
            Test::Less => self.less(left, right),
        }
    }

    fn compare(&mut self, test: Test, left: Value, right: Value) -> Value {
        if left == right && left.is_total() {
            return Value::known_truth(test == Test::Equal);
        }
        if let (Some(left), Some(right)) = (left.as_truth(), right.as_truth()) {
            return Value::truth(match test {
                Test::Equal => !self.circuit.xor(left, right),
                Test::Less => self.circuit.and(!left, right),
            });
        }
        if left.is_number() && right.is_number() {
            return self.compare_numbers(test, left, right);
        }
        if left.is_lazy() || right.is_lazy() {
            return self.compare_lazy(test, left, right);
        }
        if left.is_partial() || right.is_partial() {
            return self.compare_partial(test, left, right);
        }
        if left.height().min(right.height()) == 0 {
            return self.compare_data(test, left, right);
        }
        let key = [Value::small(test as i64), left, right];
        if let Some(result) = self.cache.get(key) {
            // Forcing a lazy part may have made a cut, on which the caller now depends too.
            self.cuts.uses += u64::from(result.is_partial());
            return result;
        }
        let size = self.size();
        let result = self.descend(|vm| vm.compare_data(test, left, right));
        if !self.is_unwinding {
            self.cache.insert(key, result, self.size() == size);
        }
        result
    }

    /// Lists without end can only be lazy, so this is where a comparison of them meets the limit.
    #[cold]
    fn compare_lazy(&mut self, test: Test, left: Value, right: Value) -> Value {
        if self.control.depth >= self.control.depth_limit {
            self.went_too_deep(None);
            return self.discarded();
        }
        self.control.depth += 1;
        let (left, right) = (self.force(left), self.force(right));
        let result = self.test(test, left, right);
        self.control.depth -= 1;
        result
    }

    #[inline(never)]
    fn compare_partial(&mut self, test: Test, left: Value, right: Value) -> Value {
        if let Some(&undefined) = [left, right]
            .iter()
            .find(|operand| operand.is(Object::Undefined))
        {
            return undefined;
        }
        if left.is(Object::Rails) || right.is(Object::Rails) {
            let not_right = self.not(right);
            let (if_true, if_false) = match test {
                Test::Equal => (right, not_right),
                Test::Less => (self.select_truth(right, Value::FALSE, Value::FALSE), right),
            };
            return self.select_truth(left, if_true, if_false);
        }
        let (left_parts, right_parts) = (self.parts(left), self.parts(right));
        if [&left_parts, &right_parts]
            .iter()
            .any(|parts| parts.has_tails() || parts.inner.is_number())
        {
            let is_missing = left_parts.inner == Value::NONE || right_parts.inner == Value::NONE;
            let exact = if is_missing {
                Value::NONE
            } else {
                self.test(test, left_parts.inner, right_parts.inner)
            };
            return self.partial_comparison(test, &left_parts, &right_parts, exact);
        }
        self.where_defined(left, |vm, left| {
            vm.where_defined(right, |vm, right| vm.test(test, left, right))
        })
    }

    #[inline(always)]
    fn compare_data(&mut self, test: Test, left: Value, right: Value) -> Value {
        let is_total = left.is_total() && right.is_total();
        let (left, right) = (self.without_optional(left), self.without_optional(right));
        if self.halt.is_some() {
            return self.discarded();
        }
        let (left, right) = (Alternatives::of(left), Alternatives::of(right));
        if test == Test::Equal && is_total {
            return self
                .run_kernel(Unit::Equal, left.pairs(), right.pairs(), Value::NONE)
                .unwrap_or_else(|| self.equal_total(left.pairs(), right.pairs()));
        }
        self.compare_alternatives(test, left.pairs(), right.pairs())
    }

    #[inline(never)]
    fn compare_alternatives(
        &mut self,
        test: Test,
        left: &[[Value; 2]],
        right: &[[Value; 2]],
    ) -> Value {
        let mut result = Value::FALSE;
        let mut left_is_earlier = Lit::FALSE;
        for ([left_guard, left], [right_guard, right]) in aligned(left, right) {
            if test == Test::Less {
                let is_less = self.circuit.and(left_is_earlier, right_guard.lit());
                result = self.merge(is_less, Value::TRUE, result);
                left_is_earlier = self.circuit.or(left_is_earlier, left_guard.lit());
            }
            let both = self.circuit.and(left_guard.lit(), right_guard.lit());
            if both != Lit::FALSE {
                let by_fields = self.compare_fields(test, left.fields(), right.fields());
                result = match (by_fields.as_truth(), result.as_truth()) {
                    (Some(by_fields), Some(result)) => {
                        let holds = self.circuit.and(both, by_fields);
                        Value::truth(self.circuit.or(result, holds))
                    }
                    _ => self.merge(both, by_fields, result),
                };
            }
        }
        result
    }

    /// Equality where nothing can be undefined. The JIT's kernels make the same gates in this order.
    #[inline(never)]
    fn equal_total(&mut self, left: &[[Value; 2]], right: &[[Value; 2]]) -> Value {
        let mut any = Lit::FALSE;
        for ([left_guard, left], [right_guard, right]) in aligned(left, right) {
            let mut all = self.circuit.and(left_guard.lit(), right_guard.lit());
            for (&left, &right) in left.fields().iter().zip(right.fields()) {
                if all == Lit::FALSE {
                    break;
                }
                let same = self.equal_total_field(left, right);
                all = self.circuit.and(all, same.lit());
            }
            any = self.circuit.or(any, all);
        }
        Value::truth(any)
    }

    /// Always a truth value, even once the machine has halted.
    #[inline]
    pub(crate) fn equal_total_field(&mut self, left: Value, right: Value) -> Value {
        let same = self.equal(left, right);
        if same.is_partial() {
            Value::FALSE
        } else {
            same
        }
    }

    fn compare_fields(&mut self, test: Test, left: &[Value], right: &[Value]) -> Value {
        // For each field but the last: whether it is equal, and the result if it is not.
        let mut steps = SmallVec::<[(Value, Value); 4]>::new();
        let mut result = Value::known_truth(test == Test::Equal);
        for (index, (&left_field, &right_field)) in left.iter().zip(right).enumerate() {
            if index + 1 == left.len() {
                result = self.test(test, left_field, right_field);
                break;
            }
            let is_equal = self.equal(left_field, right_field);
            let if_different = if test == Test::Less && is_equal != Value::TRUE {
                self.less(left_field, right_field)
            } else {
                Value::FALSE
            };
            steps.push((is_equal, if_different));
            if self.rails(is_equal).may_be_true == Lit::FALSE {
                break;
            }
        }
        steps
            .iter()
            .rev()
            .fold(result, |rest, &(is_equal, if_different)| {
                self.select_truth(is_equal, rest, if_different)
            })
    }
}
