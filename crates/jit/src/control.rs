//! Translates entry, exit, loops, branches and switches. A known scrutinee is a plain jump.
//!
//! A `fork` register holds the number of forks that its instruction opened: zero or one.

use crate::assembler::Word;
use crate::function::Translator;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder, TrapCode};
use cranelift_frontend::Switch;
use pleach_lower::bytecode::{Args, Label, Reg, SwitchId};
use pleach_vm::native::{Control, Routine, Value, bits};
use std::mem::offset_of;

/// What the machine's counters were on entry.
#[derive(Clone, Copy)]
pub struct Frame {
    depth: Word,
    pub outer_forks: Word,
}

impl Translator<'_, '_> {
    fn control(&mut self, offset: usize) -> Word {
        self.assembler.load(self.assembler.parameters[0], offset)
    }

    fn set_control(&mut self, offset: usize, word: Word) {
        self.assembler
            .store(word, self.assembler.parameters[0], offset);
    }

    fn fork_count(&mut self) -> Word {
        self.control(offset_of!(Control, fork_count))
    }

    fn cold_block(&mut self) -> Block {
        let block = self.assembler.builder.create_block();
        self.assembler.builder.set_cold_block(block);
        block
    }

    /// Ends the current block, and carries on in another.
    fn jump_then(&mut self, target: Block, next: Block) {
        self.assembler.builder.ins().jump(target, &[]);
        self.assembler.builder.switch_to_block(next);
    }

    /// Carries on after a block that has ended. Only a label makes the code that follows reachable.
    fn resume_unreachable(&mut self) {
        let next = self.assembler.builder.create_block();
        self.assembler.builder.switch_to_block(next);
    }

    fn leave_if_compared(&mut self, condition: IntCC, word: Word, limit: usize, target: Block) {
        let limit = self.control(limit);
        let is_reached = self.assembler.builder.ins().icmp(condition, word, limit);
        self.assembler.leave_if(is_reached, target, &[]);
    }

    fn spend_fuel(&mut self, if_spent: Block) {
        let fuel = self.control(offset_of!(Control, fuel));
        let fuel = self.assembler.plus(fuel, -1);
        self.set_control(offset_of!(Control, fuel), fuel);
        let is_spent = self
            .assembler
            .compare(IntCC::SignedLessThanOrEqual, fuel, 0);
        self.assembler.leave_if(is_spent, if_spent, &[]);
    }

    pub fn prologue(&mut self) -> Frame {
        let (arguments, laps) = (self.assembler.parameters[1], self.assembler.parameters[3]);
        let (checkpoint, body) = (self.cold_block(), self.assembler.builder.create_block());
        let depth = self.control(offset_of!(Control, depth));
        self.spend_fuel(checkpoint);
        self.leave_if_compared(
            IntCC::UnsignedGreaterThanOrEqual,
            depth,
            offset_of!(Control, depth_limit),
            checkpoint,
        );
        let frame = self
            .assembler
            .builder
            .ins()
            .stack_addr(I64, self.arguments, 0);
        self.leave_if_compared(
            IntCC::UnsignedLessThan,
            frame,
            offset_of!(Control, stack_limit),
            checkpoint,
        );
        self.jump_then(body, checkpoint);

        let (id, arity) = (
            self.assembler.word(self.id.0),
            self.assembler.word(self.function.arity),
        );
        let result = self
            .assembler
            .call(Routine::Checkpoint, &[id, arguments, arity, laps]);
        let goes_on = self.assembler.is(result, Value::NONE);
        self.assembler.leave_if(goes_on, body, &[]);
        self.assembler.builder.ins().return_(&[result]);

        self.assembler.builder.switch_to_block(body);
        let deeper = self.assembler.plus(depth, 1);
        self.set_control(offset_of!(Control, depth), deeper);
        self.assembler.builder.def_var(self.laps, laps);
        for index in 0..self.function.arity {
            let argument = self.assembler.load(arguments, 8 * usize::from(index));
            self.set(Reg(index), argument);
        }
        Frame {
            depth,
            outer_forks: self.fork_count(),
        }
    }

    pub fn epilogue(&mut self, frame: Frame) {
        // The last instruction always returns.
        self.assembler.builder.ins().trap(TrapCode::unwrap_user(1));
        self.assembler.builder.switch_to_block(self.exit);
        self.set_control(offset_of!(Control, depth), frame.depth);
        let result = self.assembler.builder.block_params(self.exit)[0];
        self.assembler.builder.ins().return_(&[result]);
    }

    fn has_no_fork(&mut self, outer_forks: Word) -> Word {
        let forks = self.fork_count();
        self.assembler
            .builder
            .ins()
            .icmp(IntCC::Equal, forks, outer_forks)
    }

    pub fn finish(&mut self, value: Reg, outer_forks: Word) {
        let (value, has_no_fork) = (self.get(value), self.has_no_fork(outer_forks));
        self.assembler.leave_if(has_no_fork, self.exit, &[value]);
    }

    pub fn restart(&mut self, arguments: Args, outer_forks: Word) {
        let (forked, checkpoint) = (self.cold_block(), self.cold_block());
        let (start, has_no_fork) = (self.block(Label(0)), self.has_no_fork(outer_forks));
        self.assembler.leave_unless(has_no_fork, forked);
        for (index, argument) in (0..).zip(self.gather(arguments)) {
            self.set(Reg(index), argument);
        }
        let laps = self.assembler.builder.use_var(self.laps);
        let laps = self.assembler.plus(laps, 1);
        self.assembler.builder.def_var(self.laps, laps);
        self.spend_fuel(checkpoint);
        self.leave_if_compared(
            IntCC::UnsignedGreaterThan,
            laps,
            offset_of!(Control, lap_limit),
            checkpoint,
        );
        self.jump_then(start, checkpoint);

        let id = self.assembler.word(self.id.0);
        let result = self.assembler.call(Routine::LapCheckpoint, &[id, laps]);
        let goes_on = self.assembler.is(result, Value::NONE);
        self.assembler
            .builder
            .ins()
            .brif(goes_on, start, &[], self.exit, &[result.into()]);
        self.assembler.builder.switch_to_block(forked);
    }

    /// Calls a routine that may open or close a fork. Gives its result and the change in their number.
    fn counting_forks(&mut self, routine: Routine, arguments: &[Word]) -> (Word, Word) {
        let before = self.fork_count();
        let result = self.assembler.call(routine, arguments);
        let after = self.fork_count();
        (result, self.assembler.builder.ins().isub(after, before))
    }

    fn clear_fork(&mut self, fork: Reg) {
        let none = self.assembler.word(0);
        self.set(fork, none);
    }

    fn jump_on_truth(&mut self, condition: Word, then: Label, otherwise: Label) {
        for (truth, label) in [(Value::TRUE, then), (Value::FALSE, otherwise)] {
            let matches = self.assembler.is(condition, truth);
            self.assembler.leave_if(matches, self.block(label), &[]);
        }
    }

    pub fn branch(
        &mut self,
        condition: Reg,
        to: Reg,
        fork: Reg,
        [then, otherwise, end]: [Label; 3],
    ) {
        let (condition, unknown) = (self.get(condition), self.cold_block());
        self.clear_fork(fork);
        self.jump_on_truth(condition, then, otherwise);
        self.jump_then(unknown, unknown);
        let (result, opened) = self.counting_forks(Routine::OpenBranch, &[condition]);
        self.set(fork, opened);
        self.jump_on_truth(result, then, otherwise);
        self.set(to, result);
        let end = self.block(end);
        self.assembler.builder.ins().jump(end, &[]);
        self.resume_unreachable();
    }

    /// Goes to `target` if there is no fork, and otherwise carries on out of line.
    fn leave_unless_forked(&mut self, fork: Reg, target: Block) {
        let (fork, forked) = (self.get(fork), self.cold_block());
        self.assembler
            .builder
            .ins()
            .brif(fork, forked, &[], target, &[]);
        self.assembler.builder.switch_to_block(forked);
    }

    pub fn end_then(&mut self, to: Reg, fork: Reg, end: Label) {
        let (end, second_arm) = (self.block(end), self.cold_block());
        self.leave_unless_forked(fork, end);
        let result = self.get(to);
        let result = self.assembler.call(Routine::EndThen, &[result]);
        let goes_on = self.assembler.is(result, Value::NONE);
        self.assembler.leave_if(goes_on, second_arm, &[]);
        self.set(to, result);
        self.jump_then(end, second_arm);
    }

    pub fn end_else(&mut self, to: Reg, fork: Reg) {
        let end = self.assembler.builder.create_block();
        self.leave_unless_forked(fork, end);
        let result = self.get(to);
        let result = self.assembler.call(Routine::EndElse, &[result]);
        self.set(to, result);
        self.jump_then(end, end);
    }

    pub fn switch(&mut self, scrutinee: Reg, id: SwitchId) {
        let (table, dispatcher) = (self.function.switch(id), self.dispatchers[id.0 as usize]);
        let (scrutinee, unknown) = (self.get(scrutinee), self.cold_block());
        self.clear_fork(table.fork);
        let is_node = self.assembler.has_kind(scrutinee, bits::NODE);
        self.assembler
            .builder
            .ins()
            .brif(is_node, dispatcher, &[scrutinee.into()], unknown, &[]);

        self.assembler.builder.switch_to_block(unknown);
        let table_address = self.assembler.address_of(table);
        let (result, opened) =
            self.counting_forks(Routine::OpenSwitch, &[scrutinee, table_address]);
        self.set(table.fork, opened);
        let is_node = self.assembler.has_kind(result, bits::NODE);
        self.assembler.leave_if(is_node, dispatcher, &[result]);
        self.set(table.to, result);
        self.jump_then(self.block(table.end), dispatcher);

        let node = self.assembler.builder.block_params(dispatcher)[0];
        self.set(table.node, node);
        let mut jumps = Switch::new();
        for (constructor, &arm) in (table.first.0..)
            .zip(&table.arms)
            .filter(|arm| *arm.1 != table.default)
        {
            jumps.set_entry(constructor.into(), self.block(arm));
        }
        let (constructor, default) = (self.assembler.constructor(node), self.block(table.default));
        jumps.emit(&mut self.assembler.builder, constructor, default);
        self.resume_unreachable();
    }

    pub fn end_case(&mut self, id: SwitchId) {
        let (table, dispatcher) = (self.function.switch(id), self.dispatchers[id.0 as usize]);
        let end = self.block(table.end);
        self.leave_unless_forked(table.fork, end);
        let result = self.get(table.to);
        let (result, closed) = self.counting_forks(Routine::EndCase, &[result]);
        let is_open = self.assembler.compare(IntCC::Equal, closed, 0);
        self.assembler.leave_if(is_open, dispatcher, &[result]);
        self.set(table.to, result);
        self.assembler.builder.ins().jump(end, &[]);
        self.resume_unreachable();
    }
}
