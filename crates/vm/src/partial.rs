//! Values that are undefined or cut under some assignments.
//!
//! With every selector false these are exact. With a selector true they cover whatever the real
//! result is. A truth value has one rail for "may be true" and one for "may be false", so
//! `cut && False` is never true, and a formula needs only the first rail of its result.

use crate::machine::Vm;
use crate::tails::Tail;
use crate::value::{Object, Value};
use pleach_lower::bytecode::SiteId;
use pleach_sat::Lit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rails {
    pub may_be_true: Lit,
    pub may_be_false: Lit,
    /// Where it may be undefined. Always false unless the machine tracks crashes.
    pub crash: Lit,
}

#[derive(Clone, Copy)]
pub(crate) struct Parts {
    /// Its value where `defined` holds. `NONE` if that is nowhere.
    pub inner: Value,
    pub defined: Lit,
    /// Where it may be anything.
    pub wild: Lit,
    pub crash: Lit,
    /// Where a number may be anything in an interval.
    pub tails: [Tail; 2],
}

impl Parts {
    pub const NOWHERE: Parts = Parts {
        inner: Value::NONE,
        defined: Lit::FALSE,
        wild: Lit::FALSE,
        crash: Lit::FALSE,
        tails: [Tail::NONE; 2],
    };

    pub fn total(inner: Value) -> Parts {
        Parts {
            inner,
            defined: Lit::TRUE,
            ..Parts::NOWHERE
        }
    }

    pub fn has_tails(&self) -> bool {
        self.tails.iter().any(|tail| tail.guard != Lit::FALSE)
    }
}

/// What an undefined value adds to its site, when that is not a message.
pub(crate) const DIVISION_BY_ZERO: Value = Value::small(1);
pub(crate) const OUT_OF_RANGE: Value = Value::small(2);

fn is_boolean(value: Value) -> bool {
    value.as_truth().is_some() || value.is(Object::Rails)
}

impl Vm {
    pub(crate) fn undefined(&mut self, site: SiteId, detail: Value) -> Value {
        self.heap
            .object(Object::Undefined, &[Value::small(site.0.into()), detail])
    }

    /// An undefined value whose cause differs from one assignment to another.
    pub(crate) fn undefined_anywhere(&mut self) -> Value {
        self.heap
            .object(Object::Undefined, &[Value::NONE, Value::NONE])
    }

    pub(crate) fn if_tracked(&self, crash: Lit) -> Lit {
        if self.settings.tracks_crashes {
            crash
        } else {
            Lit::FALSE
        }
    }

    /// Takes apart a value that is not lazy.
    pub(crate) fn parts(&mut self, value: Value) -> Parts {
        let fields = value.fields();
        if value.is(Object::Partial) {
            let mut tails = [Tail::NONE; 2];
            for (tail, words) in tails.iter_mut().zip(fields[4..].as_chunks().0) {
                *tail = Tail::from_words(*words);
            }
            Parts {
                inner: fields[0],
                defined: fields[1].lit(),
                wild: fields[2].lit(),
                crash: fields[3].lit(),
                tails,
            }
        } else if value.is(Object::Rails) {
            self.rails_as_parts(self.rails(value))
        } else if value.is(Object::Undefined) {
            Parts {
                crash: self.if_tracked(Lit::TRUE),
                ..Parts::NOWHERE
            }
        } else {
            Parts::total(value)
        }
    }

    pub(crate) fn rails_as_parts(
        &mut self,
        Rails {
            may_be_true,
            may_be_false,
            crash,
        }: Rails,
    ) -> Parts {
        let (defined, wild) = (
            self.circuit.or(may_be_true, may_be_false),
            self.circuit.and(may_be_true, may_be_false),
        );
        Parts {
            inner: Value::truth(may_be_true),
            defined,
            wild,
            crash,
            ..Parts::NOWHERE
        }
    }

    pub(crate) fn assemble(&mut self, mut parts: Parts) -> Value {
        if parts.defined == Lit::FALSE || parts.inner == Value::NONE {
            (parts.inner, parts.defined) = (Value::NONE, Lit::FALSE);
        }
        if parts.wild == Lit::FALSE && !parts.has_tails() {
            if parts.defined == Lit::TRUE && parts.crash == Lit::FALSE {
                return parts.inner;
            }
            if parts.defined == Lit::FALSE && parts.crash == self.if_tracked(Lit::TRUE) {
                return self.undefined_anywhere();
            }
        }
        let [defined, wild, crash] = [parts.defined, parts.wild, parts.crash].map(Value::truth);
        let mut fields = crate::call::joined(&[parts.inner, defined, wild, crash], &[]);
        if parts.has_tails() {
            fields.extend(parts.tails.iter().flat_map(Tail::words));
        }
        self.heap.object(Object::Partial, &fields)
    }

    /// The rails of a truth value that is not lazy.
    pub(crate) fn rails(&self, value: Value) -> Rails {
        let fields = value.fields();
        let (may_be_true, may_be_false, crash) = match value.as_truth() {
            Some(lit) => (lit, !lit, Lit::FALSE),
            None if value.is(Object::Rails) => (fields[0].lit(), fields[1].lit(), fields[2].lit()),
            None if value.is(Object::Partial) => {
                (fields[2].lit(), fields[2].lit(), fields[3].lit())
            }
            None => (Lit::FALSE, Lit::FALSE, self.if_tracked(Lit::TRUE)),
        };
        Rails {
            may_be_true,
            may_be_false,
            crash,
        }
    }

    pub(crate) fn railed(
        &mut self,
        Rails {
            may_be_true,
            may_be_false,
            crash,
        }: Rails,
    ) -> Value {
        if may_be_true == !may_be_false && crash == Lit::FALSE {
            Value::truth(may_be_true)
        } else if may_be_true == may_be_false {
            self.assemble(Parts {
                wild: may_be_true,
                crash,
                ..Parts::NOWHERE
            })
        } else {
            self.heap.object(
                Object::Rails,
                &[may_be_true, may_be_false, crash].map(Value::truth),
            )
        }
    }

    /// `always`, or `sometimes` where `guard` holds.
    fn or_under(&mut self, always: Lit, guard: Lit, sometimes: Lit) -> Lit {
        let guarded = self.circuit.and(guard, sometimes);
        self.circuit.or(always, guarded)
    }

    /// The result of an operation that gave `result` on the inner value of `operand`.
    pub(crate) fn under(&mut self, operand: &Parts, result: Value) -> Value {
        let Parts {
            defined, mut wild, ..
        } = *operand;
        for tail in operand.tails {
            wild = self.circuit.or(wild, tail.guard);
        }
        if defined == Lit::TRUE && wild == Lit::FALSE && operand.crash == Lit::FALSE {
            return result;
        }
        let crash = self.circuit.or(operand.crash, self.if_tracked(wild));
        if is_boolean(result) {
            let rails = self.rails(result);
            let rails = Rails {
                may_be_true: self.or_under(wild, defined, rails.may_be_true),
                may_be_false: self.or_under(wild, defined, rails.may_be_false),
                crash: self.or_under(crash, defined, rails.crash),
            };
            return self.railed(rails);
        }
        let inner = if result == Value::NONE {
            Parts::NOWHERE
        } else {
            self.parts(result)
        };
        let parts = Parts {
            inner: inner.inner,
            defined: self.circuit.and(defined, inner.defined),
            wild: self.or_under(wild, defined, inner.wild),
            crash: self.or_under(crash, defined, inner.crash),
            tails: inner.tails.map(|tail| Tail {
                guard: self.circuit.and(defined, tail.guard),
                ..tail
            }),
        };
        self.assemble(parts)
    }

    /// Applies a strict operation, whose result is not lazy, to a value that may be partial.
    pub(crate) fn where_defined(
        &mut self,
        operand: Value,
        operation: impl FnOnce(&mut Vm, Value) -> Value,
    ) -> Value {
        if operand.is(Object::Undefined) {
            return operand;
        }
        let parts = self.parts(operand);
        let result = if parts.inner == Value::NONE {
            Value::NONE
        } else {
            operation(self, parts.inner)
        };
        self.under(&parts, result)
    }

    /// Chooses between two results by a condition that may be partial. An arm that did not run is `NONE`.
    pub(crate) fn choose(&mut self, condition: Rails, then: Value, otherwise: Value) -> Value {
        if !is_boolean(then) && !is_boolean(otherwise) {
            let merged = self.merge_present(condition.may_be_true, then, otherwise);
            let condition = self.rails_as_parts(condition);
            return self.under(&condition, merged);
        }
        let (then, otherwise) = (self.rails(then), self.rails(otherwise));
        let mut either = |first: Lit, second: Lit| {
            let first = self.circuit.and(condition.may_be_true, first);
            self.or_under(first, condition.may_be_false, second)
        };
        let may_be_true = either(then.may_be_true, otherwise.may_be_true);
        let may_be_false = either(then.may_be_false, otherwise.may_be_false);
        let crash = either(then.crash, otherwise.crash);
        let crash = self.circuit.or(condition.crash, crash);
        self.railed(Rails {
            may_be_true,
            may_be_false,
            crash,
        })
    }

    fn merge_present(&mut self, guard: Lit, then: Value, otherwise: Value) -> Value {
        match (then, otherwise) {
            (Value::NONE, only) | (only, Value::NONE) => only,
            _ => self.merge(guard, then, otherwise),
        }
    }

    pub(crate) fn merge_partial(&mut self, guard: Lit, then: Value, otherwise: Value) -> Value {
        if is_boolean(then) || is_boolean(otherwise) {
            let (then, otherwise) = (self.rails(then), self.rails(otherwise));
            let rails = Rails {
                may_be_true: self
                    .circuit
                    .ite(guard, then.may_be_true, otherwise.may_be_true),
                may_be_false: self
                    .circuit
                    .ite(guard, then.may_be_false, otherwise.may_be_false),
                crash: self.circuit.ite(guard, then.crash, otherwise.crash),
            };
            return self.railed(rails);
        }
        let (then, otherwise) = (self.parts(then), self.parts(otherwise));
        let inner = self.merge_present(guard, then.inner, otherwise.inner);
        let parts = Parts {
            inner,
            defined: self.circuit.ite(guard, then.defined, otherwise.defined),
            wild: self.circuit.ite(guard, then.wild, otherwise.wild),
            crash: self.circuit.ite(guard, then.crash, otherwise.crash),
            tails: [0, 1].map(|side| {
                let (then, otherwise) = (then.tails[side], otherwise.tails[side]);
                then.hull(
                    otherwise,
                    self.circuit.ite(guard, then.guard, otherwise.guard),
                )
            }),
        };
        // A halted merge gives an undefined value, which must not become an inner one.
        if inner.is_partial() {
            inner
        } else {
            self.assemble(parts)
        }
    }

    #[inline(never)]
    pub(crate) fn not(&mut self, value: Value) -> Value {
        let value = self.force(value);
        if !is_boolean(value) {
            return value;
        }
        let rails = self.rails(value);
        self.railed(Rails {
            may_be_true: rails.may_be_false,
            may_be_false: rails.may_be_true,
            ..rails
        })
    }

    /// `if condition then then else otherwise`, on truth values that are not lazy.
    pub(crate) fn select_truth(
        &mut self,
        condition: Value,
        then: Value,
        otherwise: Value,
    ) -> Value {
        match condition.as_truth() {
            Some(guard) => self.merge(guard, then, otherwise),
            None if condition.is(Object::Rails) => {
                self.choose(self.rails(condition), then, otherwise)
            }
            // A comparison of a cut may still be false because of a later field.
            None if condition.is(Object::Partial)
                && (is_boolean(then) || is_boolean(otherwise)) =>
            {
                self.choose(self.rails(condition), then, otherwise)
            }
            None => condition,
        }
    }

    /// True where the value is defined, and undefined elsewhere.
    pub(crate) fn is_defined(&mut self, value: Value) -> Value {
        let value = self.force(value);
        if value.is_plain() {
            return Value::TRUE;
        }
        if value.is(Object::Undefined) {
            return value;
        }
        let parts = self.parts(value);
        let inside = self.is_defined_inside(parts.inner);
        if !value.is_partial() {
            return inside;
        }
        let inside = self.rails(inside);
        let is_exact = self.circuit.and(parts.defined, inside.may_be_true);
        let may_be_true = self.circuit.or_all(&[
            is_exact,
            parts.wild,
            parts.tails[0].guard,
            parts.tails[1].guard,
        ]);
        let crash = self.or_under(parts.crash, parts.defined, inside.crash);
        self.railed(Rails {
            may_be_true,
            may_be_false: Lit::FALSE,
            crash,
        })
    }

    /// A newtype has a node here, but none in Haskell, where `seq` reaches its field.
    fn is_defined_inside(&mut self, value: Value) -> Value {
        if !value.is_node() || !self.module().constructor(value.constructor()).is_newtype {
            return Value::TRUE;
        }
        if self.control.depth >= self.control.depth_limit {
            self.went_too_deep(None);
            return self.discarded();
        }
        self.control.depth += 1;
        let result = self.descend(|vm| vm.is_defined(value.fields()[0]));
        self.control.depth -= 1;
        result
    }
}
