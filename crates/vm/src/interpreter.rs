//! The bytecode interpreter. Known values take the paths written here, and all else the runtime's.
//!
//! A call is a native call, so interpreted and generated frames mix freely on one stack.

use crate::code::Unit;
use crate::machine::Vm;
use crate::value::bits::LAZY;
use crate::value::{Object, Value};
use pleach_lower::bytecode::{Args, Function, FunctionId, Instruction, Operator, Reg};
use std::mem::MaybeUninit;

/// A function's registers, followed by room to gather arguments.
#[derive(Clone, Copy)]
struct Frame(*mut Value);

impl Frame {
    #[inline(always)]
    fn get(self, register: Reg) -> Value {
        // SAFETY: the frame has the function's registers, and bytecode writes one before it reads it.
        unsafe { self.0.add(register.0.into()).read() }
    }

    #[inline(always)]
    fn set(self, register: Reg, value: Value) {
        // SAFETY: the frame has the function's registers.
        unsafe { self.0.add(register.0.into()).write(value) }
    }

    /// Copies arguments behind the registers, where they stay until the next use of this method.
    #[inline(always)]
    fn gather<'a>(self, function: &Function, arguments: Args) -> &'a [Value] {
        let registers = function.registers(arguments);
        // SAFETY: the frame has room for the function's longest list of arguments.
        unsafe {
            let start = self.0.add(function.register_count.into());
            for (index, &register) in registers.iter().enumerate() {
                start.add(index).write(self.get(register));
            }
            std::slice::from_raw_parts(start, registers.len())
        }
    }

    /// Whether these are the arguments that the function is running on.
    #[cold]
    fn holds(self, arguments: &[Value]) -> bool {
        (0..)
            .zip(arguments)
            .all(|(index, &argument)| self.get(Reg(index)) == argument)
    }

    #[inline(always)]
    fn set_arguments(self, arguments: &[Value]) {
        for (index, &argument) in arguments.iter().enumerate() {
            // A volatile write keeps this from becoming a call to `memcpy`, which is slower for so few.
            // SAFETY: the arguments are the function's first registers.
            unsafe { self.0.add(index).write_volatile(argument) }
        }
    }
}

/// Most frames fit, and a deep recursion pays for this many words at each level.
const SMALL_FRAME: usize = 28;

/// # Safety
///
/// `vm` must be valid and unshared, and `arguments` must hold as many values as the function takes.
pub(crate) unsafe extern "C" fn interpret(
    vm: *mut Vm,
    arguments: *const Value,
    function: u32,
    laps: u64,
) -> Value {
    let id = FunctionId(function);
    // SAFETY: the caller's promise.
    let vm = unsafe { &mut *vm };
    let function = vm.module().function(id);
    // SAFETY: the caller's promise.
    let arguments = unsafe { std::slice::from_raw_parts(arguments, function.arity.into()) };
    if vm.warm(Unit::Function(id)) && vm.code.is_native(id) {
        return vm.resume(id, arguments, laps);
    }
    vm.control.fuel -= 1;
    if vm.needs_checkpoint() {
        let result = vm.checkpoint(id, arguments, laps);
        if result != Value::NONE {
            return result;
        }
    }
    vm.control.depth += 1;
    let size = vm.code.frame_sizes[id.0 as usize] as usize;
    let mut small = [MaybeUninit::<Value>::uninit(); SMALL_FRAME];
    let result = if size <= SMALL_FRAME {
        execute(
            vm,
            id,
            function,
            Frame(small.as_mut_ptr().cast()),
            arguments,
            laps,
        )
    } else {
        execute_large(vm, id, size, arguments, laps)
    };
    vm.control.depth -= 1;
    if vm.is_unwinding {
        vm.blame(id);
    }
    result
}

#[inline(never)]
fn execute_large(
    vm: &mut Vm,
    id: FunctionId,
    size: usize,
    arguments: &[Value],
    laps: u64,
) -> Value {
    let mut words = smallvec::SmallVec::<[Value; 64]>::with_capacity(size);
    execute(
        vm,
        id,
        vm.module().function(id),
        Frame(words.as_mut_ptr()),
        arguments,
        laps,
    )
}

#[inline(always)]
fn execute(
    vm: &mut Vm,
    id: FunctionId,
    function: &Function,
    frame: Frame,
    arguments: &[Value],
    mut laps: u64,
) -> Value {
    const FORKED: Value = Value::TRUE;
    const NOT_FORKED: Value = Value::FALSE;
    frame.set_arguments(arguments);
    let outer_forks = vm.control.fork_count;
    let mut next = 0;
    loop {
        // SAFETY: every label is in range, and the last instruction always returns.
        let instruction = unsafe { function.code.get_unchecked(next as usize) };
        next += 1;
        match *instruction {
            Instruction::Move { to, from } => frame.set(to, frame.get(from)),
            Instruction::Small { to, value } => frame.set(to, Value::small(value.into())),
            Instruction::Constant { to, constant } => frame.set(to, vm.constant(constant)),
            Instruction::Truth { to, value } => frame.set(to, Value::known_truth(value)),
            Instruction::Atom { to, constructor } => frame.set(to, Value::atom(constructor)),
            Instruction::Construct {
                to,
                constructor,
                fields,
            } => {
                frame.set(
                    to,
                    vm.construct(constructor, frame.gather(function, fields)),
                );
            }
            Instruction::Field { to, node, index } => {
                frame.set(to, frame.get(node).fields()[usize::from(index)])
            }
            Instruction::Closure {
                to,
                function: callee,
                captured,
            } => {
                frame.set(to, vm.closure(callee, frame.gather(function, captured)));
            }
            Instruction::Demand {
                to,
                function: callee,
                arguments,
            } => {
                frame.set(to, vm.demand(callee, frame.gather(function, arguments)));
            }
            Instruction::Delay {
                to,
                function: callee,
                arguments,
            } => {
                frame.set(to, vm.delay(callee, frame.gather(function, arguments)));
            }
            Instruction::Call {
                to,
                function: callee,
                arguments,
                mode,
            } => {
                let arguments = frame.gather(function, arguments);
                let flags = Value::flags(arguments);
                let is_direct = match vm.module().function(callee).recursion {
                    None => flags & LAZY == 0,
                    Some(recursion) => {
                        flags == 0 && (!recursion.is_branching || vm.memo_use.bypass_plain(callee))
                    }
                };
                frame.set(
                    to,
                    if is_direct {
                        vm.enter(callee, arguments)
                    } else {
                        vm.call(callee, arguments, mode)
                    },
                );
            }
            Instruction::Apply {
                to,
                closure,
                arguments,
                may_delay,
            } => {
                frame.set(
                    to,
                    vm.apply(
                        frame.get(closure),
                        frame.gather(function, arguments),
                        may_delay,
                    ),
                );
            }
            Instruction::Loop { arguments } => {
                if vm.control.fork_count != outer_forks {
                    continue;
                }
                let arguments = frame.gather(function, arguments);
                laps += 1;
                vm.control.fuel -= 1;
                if laps > vm.control.lap_limit || vm.control.fuel <= 0 {
                    // A lap that changes nothing will be repeated until the limit, so skip to there.
                    if outer_forks == 0 && frame.holds(arguments) {
                        laps = laps.max(vm.control.lap_limit.saturating_add(1));
                    }
                    let result = vm.lap_checkpoint(id, laps);
                    if result != Value::NONE {
                        return result;
                    }
                    if vm.code.is_native(id) {
                        return vm.continue_natively(id, arguments, laps);
                    }
                }
                vm.warm(Unit::Function(id));
                frame.set_arguments(arguments);
                next = 0;
            }
            Instruction::Return { value } => {
                if vm.control.fork_count == outer_forks {
                    return frame.get(value);
                }
            }
            Instruction::Branch {
                condition,
                to,
                fork,
                otherwise,
                end,
            } => {
                let mut condition = frame.get(condition);
                frame.set(fork, NOT_FORKED);
                if !condition.is_plain() {
                    let before = vm.control.fork_count;
                    condition = vm.open_branch(condition);
                    frame.set(fork, Value::known_truth(vm.control.fork_count != before));
                    if !condition.is_plain() {
                        frame.set(to, condition);
                        next = end.0;
                    }
                }
                if condition == Value::FALSE {
                    next = otherwise.0;
                }
            }
            Instruction::EndThen { to, fork, end } => {
                if frame.get(fork) == FORKED {
                    let result = vm.end_then(frame.get(to));
                    if result == Value::NONE {
                        continue;
                    }
                    frame.set(to, result);
                }
                next = end.0;
            }
            Instruction::EndElse { to, fork } => {
                if frame.get(fork) == FORKED {
                    frame.set(to, vm.end_else(frame.get(to)));
                }
            }
            Instruction::Switch { scrutinee, table } => {
                let table = function.switch(table);
                let mut node = frame.get(scrutinee);
                frame.set(table.fork, NOT_FORKED);
                if !node.is_node() {
                    let before = vm.control.fork_count;
                    node = vm.open_switch(node, table);
                    frame.set(
                        table.fork,
                        Value::known_truth(vm.control.fork_count != before),
                    );
                    if !node.is_node() {
                        frame.set(table.to, node);
                        next = table.end.0;
                        continue;
                    }
                }
                frame.set(table.node, node);
                next = table.arm(node.constructor()).0;
            }
            Instruction::EndCase { table } => {
                let table = function.switch(table);
                next = table.end.0;
                if frame.get(table.fork) == FORKED {
                    let before = vm.control.fork_count;
                    let value = vm.end_case(frame.get(table.to));
                    if vm.control.fork_count == before {
                        frame.set(table.node, value);
                        next = table.arm(value.constructor()).0;
                    } else {
                        frame.set(table.to, value);
                    }
                }
            }
            Instruction::Add {
                to,
                left,
                right,
                site,
            } => {
                frame.set(
                    to,
                    vm.quick_arithmetic(Operator::Add, frame.get(left), frame.get(right), site),
                );
            }
            Instruction::AddSmall {
                to,
                left,
                right,
                site,
            } => {
                frame.set(
                    to,
                    vm.quick_arithmetic(
                        Operator::Add,
                        frame.get(left),
                        Value::small(right.into()),
                        site,
                    ),
                );
            }
            Instruction::Subtract {
                to,
                left,
                right,
                site,
            } => {
                frame.set(
                    to,
                    vm.quick_arithmetic(
                        Operator::Subtract,
                        frame.get(left),
                        frame.get(right),
                        site,
                    ),
                );
            }
            Instruction::Arithmetic {
                to,
                operator,
                left,
                right,
                site,
            } => {
                frame.set(
                    to,
                    vm.quick_arithmetic(operator, frame.get(left), frame.get(right), site),
                );
            }
            Instruction::Equal { to, left, right } => {
                let (left, right) = (frame.get(left), frame.get(right));
                let are_plain = Value::flags(&[left, right]) == 0;
                frame.set(
                    to,
                    if are_plain {
                        Value::known_truth(left == right)
                    } else {
                        vm.equal(left, right)
                    },
                );
            }
            Instruction::Less { to, left, right } => {
                let (left, right) = (frame.get(left), frame.get(right));
                let known = left
                    .as_small()
                    .zip(right.as_small())
                    .map(|(left, right)| Value::known_truth(left < right));
                frame.set(to, known.unwrap_or_else(|| vm.less(left, right)));
            }
            Instruction::Not { to, value } => {
                let value = frame.get(value);
                frame.set(
                    to,
                    value
                        .as_truth()
                        .map_or_else(|| vm.not(value), |lit| Value::truth(!lit)),
                );
            }
            Instruction::FirstCell { to, list } => {
                let list = frame.get(list);
                frame.set(
                    to,
                    if list.is(Object::Optional) || list.is_lazy() {
                        vm.first_cell(list)
                    } else {
                        list
                    },
                );
            }
            Instruction::FirstIsPresent { to, list } => {
                let list = frame.get(list);
                frame.set(
                    to,
                    if list.is_node() {
                        Value::TRUE
                    } else {
                        vm.first_is_present(list)
                    },
                );
            }
            Instruction::Builtin {
                to,
                builtin,
                arguments,
                site,
            } => {
                frame.set(
                    to,
                    vm.builtin(builtin, frame.gather(function, arguments), site),
                );
            }
        }
    }
}
