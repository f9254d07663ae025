//! Merge and equality, specialised to a data type.
//!
//! The VM's loops over constructors and fields are unrolled, and known guards and fields are settled
//! inline. What is left are the calls that make gates and nodes, in the VM's own order.

use crate::assembler::{Assembler, Word};
use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_frontend::Variable;
use pleach_lower::bytecode::{ConstructorId, Module};
use pleach_vm::native::{Routine, Value};

/// Each constructor of the type, with its number of fields.
fn constructors(module: &Module, first: ConstructorId) -> impl Iterator<Item = (u32, usize)> {
    module
        .constructor(first)
        .siblings
        .clone()
        .map(|id| (id, module.constructor(ConstructorId(id)).arity.into()))
}

/// A kernel steps through every constructor, where the VM's loop visits only those present.
pub fn is_suitable(module: &Module, first: ConstructorId) -> bool {
    constructors(module, first)
        .map(|(_, arity)| 2 + arity)
        .sum::<usize>()
        <= 64
}

/// A place in a list of `[guard, node]` pairs.
struct Cursor {
    next: Variable,
    end: Word,
}

impl Cursor {
    fn both(assembler: &mut Assembler) -> [Cursor; 2] {
        [1, 3].map(|parameter| {
            let next = assembler.builder.declare_var(I64);
            assembler
                .builder
                .def_var(next, assembler.parameters[parameter]);
            Cursor {
                next,
                end: assembler.parameters[parameter + 1],
            }
        })
    }

    /// The pair for this constructor, or `FALSE` and `NONE`.
    fn take(&self, assembler: &mut Assembler, constructor: u32) -> [Word; 2] {
        let taken = assembler.join();
        assembler.builder.append_block_param(taken, I64);
        let absent = [assembler.value(Value::FALSE), assembler.value(Value::NONE)];
        let next = assembler.builder.use_var(self.next);
        let is_at_end = assembler.builder.ins().icmp(IntCC::Equal, next, self.end);
        assembler.leave_if(is_at_end, taken, &absent);
        let (guard, node) = (assembler.load(next, 0), assembler.load(next, 8));
        let found = assembler.constructor(node);
        let is_later = assembler.compare(IntCC::NotEqual, found, constructor.into());
        assembler.leave_if(is_later, taken, &absent);
        let after = assembler.plus(next, 16);
        assembler.builder.def_var(self.next, after);
        assembler
            .builder
            .ins()
            .jump(taken, &[guard.into(), node.into()]);
        assembler.builder.switch_to_block(taken);
        let pair = assembler.builder.block_params(taken);
        [pair[0], pair[1]]
    }
}

impl Assembler<'_> {
    /// `Ite` or `Merge`, unless both sides are the same.
    fn unless_same(&mut self, routine: Routine, guard: Word, then: Word, otherwise: Word) -> Word {
        let join = self.join();
        let is_same = self.builder.ins().icmp(IntCC::Equal, then, otherwise);
        self.leave_if(is_same, join, &[then]);
        let result = self.call(routine, &[guard, then, otherwise]);
        self.arrive(join, result)
    }

    /// `And` or `Or`, unless a side is known. `neutral` is the value that changes nothing.
    fn gate(&mut self, routine: Routine, neutral: bool, left: Word, right: Word) -> Word {
        let join = self.join();
        for (side, other) in [(left, right), (right, left)] {
            for (truth, result) in [(neutral, other), (!neutral, side)] {
                let matches = self.is(side, Value::known_truth(truth));
                self.leave_if(matches, join, &[result]);
            }
        }
        let result = self.call(routine, &[left, right]);
        self.arrive(join, result)
    }
}

pub fn merge(assembler: &mut Assembler, module: &Module, first: ConstructorId) {
    let guard = assembler.parameters[5];
    let cursors = Cursor::both(assembler);
    let pairs = assembler.scratch(2 * constructors(module, first).count());
    let fields = assembler.scratch(
        constructors(module, first)
            .map(|(_, arity)| arity)
            .max()
            .unwrap_or(0),
    );
    let start = assembler.builder.ins().stack_addr(I64, pairs, 0);
    let mut end = start;
    for (constructor, arity) in constructors(module, first) {
        let [[then_guard, then], [otherwise_guard, otherwise]] = cursors
            .each_ref()
            .map(|cursor| cursor.take(assembler, constructor));
        let (next, with_node) = (assembler.join(), assembler.join());
        let merged_guard = assembler.unless_same(Routine::Ite, guard, then_guard, otherwise_guard);
        let is_impossible = assembler.is(merged_guard, Value::FALSE);
        assembler.leave_if(is_impossible, next, &[end]);
        for (side, other) in [(then, otherwise), (otherwise, then)] {
            let is_absent = assembler.is(side, Value::NONE);
            assembler.leave_if(is_absent, with_node, &[other]);
        }
        let mut node = then;
        if arity > 0 {
            let is_same = assembler.builder.ins().icmp(IntCC::Equal, then, otherwise);
            assembler.leave_if(is_same, with_node, &[then]);
            let merge_field = |index| {
                let (then, otherwise) = (
                    assembler.field(then, index),
                    assembler.field(otherwise, index),
                );
                assembler.unless_same(Routine::Merge, guard, then, otherwise)
            };
            let merged: Vec<Word> = (0..arity).map(merge_field).collect();
            node = assembler.construct(constructor, &merged, fields);
        }
        let node = assembler.arrive(with_node, node);
        assembler.store(merged_guard, end, 0);
        assembler.store(node, end, 8);
        let after = assembler.plus(end, 16);
        end = assembler.arrive(next, after);
    }
    let (bytes, shift) = (assembler.builder.ins().isub(end, start), assembler.word(3));
    let count = assembler.builder.ins().ushr(bytes, shift);
    let is_single = assembler.compare(IntCC::Equal, count, 2);
    let single = |assembler: &mut Assembler, several| {
        assembler.leave_unless(is_single, several);
        assembler.load(start, 8)
    };
    let result = assembler.fast_or_slow(single, |assembler| {
        assembler.call(Routine::Union, &[start, count])
    });
    assembler.builder.ins().return_(&[result]);
}

pub fn equal(assembler: &mut Assembler, module: &Module, first: ConstructorId) {
    let cursors = Cursor::both(assembler);
    let mut any = assembler.value(Value::FALSE);
    for (constructor, arity) in constructors(module, first) {
        let [[left_guard, left], [right_guard, right]] = cursors
            .each_ref()
            .map(|cursor| cursor.take(assembler, constructor));
        let next = assembler.join();
        let mut all = assembler.gate(Routine::And, true, left_guard, right_guard);
        for index in 0..arity {
            let is_settled = assembler.is(all, Value::FALSE);
            assembler.leave_if(is_settled, next, &[any]);
            let (left, right) = (assembler.field(left, index), assembler.field(right, index));
            let same = assembler.equal(left, right, Routine::EqualField);
            all = assembler.gate(Routine::And, true, all, same);
        }
        let either = assembler.gate(Routine::Or, false, any, all);
        any = assembler.arrive(next, either);
    }
    assembler.builder.ins().return_(&[any]);
}
