//! What generated code may call. Each routine takes the machine and some words, and gives a value.

use crate::machine::Vm;
use crate::value::Value;
use pleach_lower::bytecode::{
    Builtin, CallMode, ConstantId, ConstructorId, FunctionId, Operator, SiteId, SwitchTable,
};

/// Values in the caller's frame. It is passed as its two words.
struct Slice(*const Value, usize);

impl Slice {
    fn get<'a>(self) -> &'a [Value] {
        // SAFETY: generated code passes a stack slot that it has filled with this many values.
        unsafe { std::slice::from_raw_parts(self.0, self.1) }
    }
}

macro_rules! routines {
    ($($name:ident($vm:ident $(, $argument:ident: $ty:ty)*) => $body:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Routine {
            $($name,)*
        }

        impl Routine {
            pub fn address(self) -> usize {
                match self {
                    $(Routine::$name => {
                        extern "C" fn routine($vm: &mut Vm $(, $argument: $ty)*) -> Value {
                            $body
                        }
                        routine as *const () as usize
                    })*
                }
            }

            /// How many words follow the machine.
            pub fn arity(self) -> usize {
                match self {
                    $(Routine::$name => <[&str]>::len(&[$(stringify!($argument)),*]),)*
                }
            }
        }
    };
}

fn function(id: u64) -> FunctionId {
    FunctionId(id as u32)
}

type Start = *const Value;

routines! {
    Checkpoint(vm, id: u64, start: Start, count: usize, laps: u64) => vm.checkpoint(function(id), Slice(start, count).get(), laps);
    LapCheckpoint(vm, id: u64, laps: u64) => vm.lap_checkpoint(function(id), laps);
    Constant(vm, id: u64) => vm.constant(ConstantId(id as u32));
    Construct(vm, id: u64, start: Start, count: usize) => vm.heap.node(ConstructorId(id as u32), Slice(start, count).get());
    Construct1(vm, id: u64, only: Value) => vm.heap.node_of(ConstructorId(id as u32), [only]);
    Construct2(vm, id: u64, first: Value, second: Value) => vm.heap.node_of(ConstructorId(id as u32), [first, second]);
    Construct3(vm, id: u64, first: Value, second: Value, third: Value) => vm.heap.node_of(ConstructorId(id as u32), [first, second, third]);
    Closure(vm, id: u64, start: Start, count: usize) => vm.closure(function(id), Slice(start, count).get());
    Demand(vm, id: u64, start: Start, count: usize) => vm.demand(function(id), Slice(start, count).get());
    Delay(vm, id: u64, start: Start, count: usize) => vm.delay(function(id), Slice(start, count).get());
    Call(vm, id: u64, start: Start, count: usize, mode: &CallMode) => vm.call(function(id), Slice(start, count).get(), *mode);
    Apply(vm, closure: Value, start: Start, count: usize, may_delay: u64) => vm.apply(closure, Slice(start, count).get(), may_delay != 0);
    OpenBranch(vm, condition: Value) => vm.open_branch(condition);
    EndThen(vm, result: Value) => vm.end_then(result);
    EndElse(vm, result: Value) => vm.end_else(result);
    OpenSwitch(vm, scrutinee: Value, table: &SwitchTable) => vm.open_switch(scrutinee, table);
    EndCase(vm, result: Value) => vm.end_case(result);
    Arithmetic(vm, operator: u64, left: Value, right: Value, site: u64) => {
        vm.quick_arithmetic(Operator::ALL[operator as usize], left, right, SiteId(site as u32))
    };
    Equal(vm, left: Value, right: Value) => vm.equal(left, right);
    Less(vm, left: Value, right: Value) => vm.less(left, right);
    Not(vm, value: Value) => vm.not(value);
    FirstCell(vm, list: Value) => vm.first_cell(list);
    FirstIsPresent(vm, list: Value) => vm.first_is_present(list);
    Builtin(vm, builtin: &Builtin, start: Start, count: usize, site: u64) => {
        vm.builtin(*builtin, Slice(start, count).get(), SiteId(site as u32))
    };
    And(vm, left: Value, right: Value) => Value::truth(vm.circuit.and(left.lit(), right.lit()));
    Or(vm, left: Value, right: Value) => Value::truth(vm.circuit.or(left.lit(), right.lit()));
    Ite(vm, guard: Value, then: Value, otherwise: Value) => Value::truth(vm.circuit.ite(guard.lit(), then.lit(), otherwise.lit()));
    Merge(vm, guard: Value, then: Value, otherwise: Value) => vm.merge(guard.lit(), then, otherwise);
    EqualField(vm, left: Value, right: Value) => vm.equal_total_field(left, right);
    Union(vm, start: Start, count: usize) => vm.union(Slice(start, count).get().as_chunks().0);
}
