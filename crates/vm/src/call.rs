//! Calls, closures and delayed calls.
//!
//! Arguments are evaluated before a call. But a call whose result is only stored or passed on waits
//! if one of its arguments is waiting, so `map f [1 ..]` does one step each time it is inspected.

use crate::heap::RUNNING;
use crate::machine::Vm;
use crate::value::bits::LAZY;
use crate::value::{Object, Value};
use pleach_lower::bytecode::{CallMode, Constant, ConstantId, ConstructorId, FunctionId};
use smallvec::SmallVec;

pub(crate) type Values = SmallVec<[Value; 8]>;

/// Stands for a function in a thunk that applies its first field to the others.
pub(crate) const APPLY: Value = Value::small(-1);
/// Stands for a function in a thunk that merges two values under a guard.
pub(crate) const MERGE: Value = Value::small(-2);

/// A call through a closure may be one step of a recursion.
pub(crate) const INDIRECT: CallMode = CallMode {
    is_recursive: true,
    may_delay: false,
    descending: 0,
};

pub(crate) fn function_value(function: FunctionId) -> Value {
    Value::small(function.0.into())
}

#[inline]
pub(crate) fn joined(first: &[Value], second: &[Value]) -> Values {
    let mut words = [Value::NONE; 8];
    if first.len() + second.len() > words.len() {
        return Values::from_vec([first, second].concat());
    }
    // Word by word, since two calls to `memcpy` cost more than the few words do.
    for (word, value) in words.iter_mut().zip(first.iter().chain(second)) {
        *word = *value;
    }
    Values::from_buf_and_len(words, first.len() + second.len())
}

impl Vm {
    /// Runs a function's body, with no regard to memo or budget.
    #[inline]
    pub(crate) fn enter(&mut self, function: FunctionId, arguments: &[Value]) -> Value {
        self.resume(function, arguments, 0)
    }

    #[inline]
    pub(crate) fn resume(&mut self, function: FunctionId, arguments: &[Value], laps: u64) -> Value {
        debug_assert_eq!(
            arguments.len(),
            usize::from(self.module().function(function).arity)
        );
        // SAFETY: bytecode and `apply` pass exactly as many arguments as the function takes.
        unsafe { self.code.entry(function)(self, arguments.as_ptr(), function.0, laps) }
    }

    /// Hands a running loop over to its native code, at the same depth and fuel.
    #[cold]
    pub(crate) fn continue_natively(
        &mut self,
        function: FunctionId,
        arguments: &[Value],
        laps: u64,
    ) -> Value {
        self.control.depth -= 1;
        self.control.fuel += 1;
        let result = self.resume(function, arguments, laps);
        self.control.depth += 1;
        result
    }

    /// Any call that is not a plain entry into the function.
    #[inline(never)]
    pub(crate) fn call(
        &mut self,
        function: FunctionId,
        arguments: &[Value],
        mode: CallMode,
    ) -> Value {
        let flags = Value::flags(arguments);
        if flags & LAZY != 0 && mode.may_delay {
            let mut descending = arguments
                .iter()
                .take(16)
                .enumerate()
                .filter(|(index, _)| mode.descending >> index & 1 == 1);
            let is_being_computed =
                |argument: &Value| argument.is_lazy() && argument.outcome().get().round == RUNNING;
            if descending.all(|(_, argument)| argument.is_lazy())
                || arguments.iter().any(is_being_computed)
            {
                return self.delay(function, arguments);
            }
        }
        match self.module().function(function).recursion {
            None => self.enter(function, arguments),
            Some(recursion) if flags != 0 && recursion.merging_form.is_some() => {
                self.call_branching(function, arguments, recursion, mode.is_recursive)
            }
            Some(recursion) if flags != 0 => {
                self.call_recursive(function, arguments, recursion, mode.is_recursive)
            }
            Some(recursion) if !recursion.is_branching || self.memo_use.bypass_plain(function) => {
                self.enter(function, arguments)
            }
            Some(_) => self.call_plain_memoised(function, arguments),
        }
    }

    #[inline(never)]
    pub(crate) fn apply(&mut self, closure: Value, arguments: &[Value], may_delay: bool) -> Value {
        if may_delay && (closure.is_lazy() || Value::flags(arguments) & LAZY != 0) {
            return self
                .heap
                .object(Object::Thunk, &joined(&[APPLY, closure], arguments));
        }
        let closure = self.force(closure);
        if !closure.is(Object::Closure) {
            return self.apply_uncertain(closure, arguments);
        }
        let fields = closure.fields();
        let id = FunctionId(fields[0].index());
        let function = self.module().function(id);
        let missing = usize::from(function.arity) + 1 - fields.len();
        let Some((own, extra)) = arguments.split_at_checked(missing) else {
            return self
                .heap
                .object(Object::Closure, &joined(fields, arguments));
        };
        let all = joined(&fields[1..], own);
        let result = match function.recursion {
            Some(_) => self.call(id, &all, INDIRECT),
            None if self.forks.is_empty() || Value::flags(&all) == 0 => self.enter(id, &all),
            None => self.call_closure_body(id, &all),
        };
        if extra.is_empty() {
            result
        } else {
            self.apply(result, extra, may_delay)
        }
    }

    /// Applies a function that was chosen under an unknown guard, or that may be undefined.
    #[cold]
    fn apply_uncertain(&mut self, function: Value, arguments: &[Value]) -> Value {
        if function.is(Object::Choice) {
            let choices = function
                .alternatives()
                .iter()
                .map(|&[guard, closure]| (guard.lit(), closure));
            return self.fork_over(choices.collect(), &mut |vm, closure| {
                vm.apply(closure, arguments, false)
            });
        }
        self.where_defined(function, |vm, function| {
            let result = vm.apply(function, arguments, false);
            vm.force(result)
        })
    }

    #[inline(never)]
    pub(crate) fn construct(&mut self, constructor: ConstructorId, fields: &[Value]) -> Value {
        self.heap.node(constructor, fields)
    }

    #[inline(never)]
    pub(crate) fn closure(&mut self, function: FunctionId, captured: &[Value]) -> Value {
        self.suspension(Object::Closure, 2 * function.0 as usize, function, captured)
    }

    #[inline(never)]
    pub(crate) fn delay(&mut self, function: FunctionId, arguments: &[Value]) -> Value {
        self.suspension(
            Object::Thunk,
            2 * function.0 as usize + 1,
            function,
            arguments,
        )
    }

    #[inline]
    fn suspension(
        &mut self,
        object: Object,
        slot: usize,
        function: FunctionId,
        arguments: &[Value],
    ) -> Value {
        if !arguments.is_empty() {
            return self
                .heap
                .object(object, &joined(&[function_value(function)], arguments));
        }
        if self.statics[slot] == Value::NONE {
            self.statics[slot] = self.heap.object(object, &[function_value(function)]);
        }
        self.statics[slot]
    }

    #[inline(never)]
    pub(crate) fn demand(&mut self, function: FunctionId, arguments: &[Value]) -> Value {
        let thunk = self.delay(function, arguments);
        self.evaluate(thunk)
    }

    #[inline(never)]
    pub(crate) fn constant(&mut self, id: ConstantId) -> Value {
        let module = self.module();
        let slot = 2 * module.functions.len() + id.0 as usize;
        if self.statics[slot] == Value::NONE {
            self.statics[slot] = match &module.constants[id.0 as usize] {
                Constant::Number(number) => self.heap.integer(number.clone()),
                Constant::Text(text) => {
                    text.chars()
                        .rev()
                        .fold(Value::atom(module.nil), |rest, character| {
                            self.heap.node(
                                module.cons,
                                &[Value::small(u32::from(character).into()), rest],
                            )
                        })
                }
            };
        }
        self.statics[slot]
    }
}
