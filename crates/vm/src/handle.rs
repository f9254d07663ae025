//! The machine's operations for its caller, who holds values only by handle.
//!
//! A handle is valid until the next round or reset. Using a stale one is a bug, but a safe one.

use crate::decode::Fault;
use crate::limits::Halt;
use crate::machine::Vm;
use crate::merge::Alternatives;
use crate::partial::Rails;
use crate::value::Value;
use pleach_lower::bytecode::datum::Datum;
use pleach_lower::bytecode::{FunctionId, Shape};
use pleach_sat::{Lit, Model};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Handle(usize);

/// An unknown value of an allocator.
#[derive(Clone, Copy, Debug)]
pub struct Drawn {
    /// A truth value: whether the inputs name a value at all.
    pub exists: Handle,
    pub value: Handle,
}

impl Vm {
    pub(crate) fn hold(
        &mut self,
        operation: impl FnOnce(&mut Vm) -> Value,
    ) -> Result<Handle, Halt> {
        let value = self.run(|vm| {
            let value = operation(vm);
            vm.force(value)
        })?;
        self.roots.push(value);
        Ok(Handle(self.roots.len() - 1))
    }

    pub(crate) fn held(&self, handle: Handle) -> Value {
        self.roots[handle.0]
    }

    /// The value of one of the roots that the program was lowered from.
    pub fn root(&mut self, function: FunctionId) -> Result<Handle, Halt> {
        self.hold(|vm| vm.demand(function, &[]))
    }

    pub fn import(&mut self, datum: &Datum) -> Result<Handle, Halt> {
        self.hold(|vm| vm.value_of(datum))
    }

    pub fn call_with(&mut self, function: Handle, arguments: &[Handle]) -> Result<Handle, Halt> {
        let arguments: Vec<Value> = arguments
            .iter()
            .map(|&argument| self.held(argument))
            .collect();
        self.hold(|vm| {
            if arguments.is_empty() {
                vm.held(function)
            } else {
                vm.apply(vm.held(function), &arguments, false)
            }
        })
    }

    /// Where a value may be defined all the way down.
    pub fn may_be_total(&mut self, handle: Handle) -> Result<Lit, Halt> {
        let same = self.hold(|vm| vm.equal(vm.held(handle), vm.held(handle)))?;
        Ok(self.rails_of(same).may_be_true)
    }

    /// Whether the caller's own work on the circuit has met a limit.
    pub fn check_limits(&mut self) -> Result<(), Halt> {
        self.run(|_| ())
    }

    pub fn is_less(&mut self, left: Handle, right: Handle) -> Result<Handle, Halt> {
        self.hold(|vm| vm.less(vm.held(left), vm.held(right)))
    }

    pub fn is_equal(&mut self, left: Handle, right: Handle) -> Result<Handle, Halt> {
        self.hold(|vm| vm.equal(vm.held(left), vm.held(right)))
    }

    /// The newest handle. There must be one.
    pub fn last_handle(&self) -> Handle {
        Handle(self.roots.len() - 1)
    }

    /// Gives up the handles that are newer than this one.
    pub fn release_after(&mut self, last: Handle) {
        self.roots.truncate(last.0 + 1);
    }

    /// Runs an allocator. Draws with different small `slot`s are independent of each other.
    pub fn draw_from(&mut self, allocator: Handle, slot: u8) -> Result<Drawn, Halt> {
        assert!(i64::from(slot) < crate::unknown::ROOTS);
        let outcome = self.hold(|vm| {
            vm.where_defined(vm.held(allocator), |vm, allocator| {
                let outcome = vm.apply(allocator.fields()[0], &[Value::small(slot.into())], false);
                vm.force(outcome)
            })
        })?;
        let just = self.module().just;
        let find_just = |maybe: Value| {
            Alternatives::of(maybe)
                .pairs()
                .iter()
                .copied()
                .find(|pair| pair[1].constructor() == just)
        };
        let exists = self.hold(|vm| {
            vm.where_defined(vm.held(outcome), |_, maybe| {
                find_just(maybe).map_or(Value::FALSE, |pair| pair[0])
            })
        })?;
        let value = self.hold(|vm| {
            vm.where_defined(vm.held(outcome), |vm, maybe| match find_just(maybe) {
                Some([_, node]) => vm.force(node.fields()[0]),
                None => vm.undefined_anywhere(),
            })
        })?;
        Ok(Drawn { exists, value })
    }

    /// Where a truth value may be true, false or undefined.
    pub fn rails_of(&self, truth: Handle) -> Rails {
        self.rails(self.held(truth))
    }

    /// What is wrong with a value, if it is partial at the top.
    pub fn fault_of(&mut self, handle: Handle) -> Result<Option<Fault>, Halt> {
        let value = self.held(handle);
        self.run(|vm| value.is_partial().then(|| vm.fault(value)))
    }

    /// The value under a model. A known value needs only the default model.
    pub fn decode(
        &mut self,
        handle: Handle,
        shape: &Shape,
        model: &Model,
    ) -> Result<Result<Datum, Fault>, Halt> {
        self.run(|vm| vm.datum_of(vm.held(handle), shape, model))
    }

    /// The literals that all hold just where the value is the datum, or `None` if it never is.
    pub fn guards_for(&mut self, handle: Handle, datum: &Datum) -> Result<Option<Vec<Lit>>, Halt> {
        self.run(|vm| vm.guards_of(vm.held(handle), datum))
    }
}
