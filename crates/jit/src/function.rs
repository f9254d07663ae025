//! Translates one bytecode function. Registers become SSA variables, and labels become blocks.

use crate::assembler::{Assembler, Word};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{Block, FuncRef, InstBuilder, MemFlagsData, StackSlot};
use cranelift_frontend::Variable;
use pleach_lower::bytecode::{
    Args, CallMode, Function, FunctionId, Instruction, Label, Operator, Reg, SiteId,
};
use pleach_vm::Code;
use pleach_vm::native::{Control, Routine, Value, bits};
use std::collections::HashMap;
use std::mem::offset_of;

pub struct Translator<'a, 'b> {
    pub assembler: &'a mut Assembler<'b>,
    pub function: &'a Function,
    pub id: FunctionId,
    code: &'a Code,
    itself: FuncRef,
    registers: Vec<Variable>,
    blocks: HashMap<u32, Block>,
    /// For each switch, the block that receives a node and jumps to its arm.
    pub dispatchers: Vec<Block>,
    pub arguments: StackSlot,
    pub laps: Variable,
    /// Receives the result, and returns it.
    pub exit: Block,
}

/// A huge function is mostly data that runs once, and its frame could outgrow the stack's margin.
pub fn is_suitable(function: &Function) -> bool {
    function.code.len() <= 5000 && function.operands.len() <= 10_000 && function.arity <= 1000
}

pub fn translate(assembler: &mut Assembler, code: &Code, id: FunctionId, itself: FuncRef) {
    let function = code.module.function(id);
    let mut translator = Translator {
        registers: (0..function.register_count)
            .map(|_| assembler.builder.declare_var(I64))
            .collect(),
        blocks: labels(function)
            .map(|label| (label.0, assembler.builder.create_block()))
            .collect(),
        dispatchers: function.switches.iter().map(|_| assembler.join()).collect(),
        arguments: assembler.scratch(function.longest_argument_list()),
        laps: assembler.builder.declare_var(I64),
        exit: assembler.join(),
        assembler,
        function,
        id,
        code,
        itself,
    };
    let frame = translator.prologue();
    for (label, instruction) in (0..).zip(&function.code) {
        if let Some(&block) = translator.blocks.get(&label) {
            translator.assembler.builder.ins().jump(block, &[]);
            translator.assembler.builder.switch_to_block(block);
        }
        translator.instruction(instruction, Label(label + 1), frame.outer_forks);
    }
    translator.epilogue(frame);
}

/// The instructions that are jumped to.
fn labels(function: &Function) -> impl Iterator<Item = Label> {
    let branches = (1..)
        .zip(&function.code)
        .flat_map(|(next, instruction)| match *instruction {
            Instruction::Branch { otherwise, end, .. } => vec![Label(next), otherwise, end],
            _ => Vec::new(),
        });
    let switches = function
        .switches
        .iter()
        .flat_map(|table| table.arms.iter().copied().chain([table.default, table.end]));
    branches.chain(switches).chain([Label(0)])
}

impl Translator<'_, '_> {
    pub fn get(&mut self, register: Reg) -> Word {
        self.assembler
            .builder
            .use_var(self.registers[usize::from(register.0)])
    }

    pub fn set(&mut self, register: Reg, word: Word) {
        self.assembler
            .builder
            .def_var(self.registers[usize::from(register.0)], word);
    }

    pub fn block(&self, label: Label) -> Block {
        self.blocks[&label.0]
    }

    pub fn gather(&mut self, arguments: Args) -> Vec<Word> {
        self.function
            .registers(arguments)
            .iter()
            .map(|&register| self.get(register))
            .collect()
    }

    /// Calls a routine on one word and a list of values, followed by any `more`.
    fn call_on_list(&mut self, routine: Routine, first: Word, list: Args, more: &[Word]) -> Word {
        let values = self.gather(list);
        let [start, count] = self.assembler.spill(self.arguments, &values);
        self.assembler
            .call(routine, &[&[first, start, count], more].concat())
    }

    fn call_on_index(&mut self, routine: Routine, index: u32, list: Args) -> Word {
        let index = self.assembler.word(index);
        self.call_on_list(routine, index, list, &[])
    }

    fn arithmetic(&mut self, operator: Operator, left: Reg, right: Word, site: SiteId) -> Word {
        let left = self.get(left);
        self.assembler.arithmetic(
            operator,
            left,
            right,
            site,
            self.code.module.site(site).number_type(),
        )
    }

    fn on_registers(&mut self, operator: Operator, left: Reg, right: Reg, site: SiteId) -> Word {
        let right = self.get(right);
        self.arithmetic(operator, left, right, site)
    }

    fn instruction(&mut self, instruction: &Instruction, next: Label, outer_forks: Word) {
        let (to, result) = match *instruction {
            Instruction::Move { to, from } => (to, self.get(from)),
            Instruction::Small { to, value } => {
                (to, self.assembler.value(Value::small(value.into())))
            }
            Instruction::Truth { to, value } => {
                (to, self.assembler.value(Value::known_truth(value)))
            }
            Instruction::Atom { to, constructor } => {
                (to, self.assembler.value(Value::atom(constructor)))
            }
            Instruction::Constant { to, constant } => {
                let constant = self.assembler.word(constant.0);
                (to, self.assembler.call(Routine::Constant, &[constant]))
            }
            Instruction::Field { to, node, index } => {
                let node = self.get(node);
                (to, self.assembler.field(node, index.into()))
            }
            Instruction::Construct {
                to,
                constructor,
                fields,
            } => {
                let fields = self.gather(fields);
                (
                    to,
                    self.assembler
                        .construct(constructor.0, &fields, self.arguments),
                )
            }
            Instruction::Closure {
                to,
                function,
                captured,
            } => (
                to,
                self.call_on_index(Routine::Closure, function.0, captured),
            ),
            Instruction::Demand {
                to,
                function,
                arguments,
            } => (
                to,
                self.call_on_index(Routine::Demand, function.0, arguments),
            ),
            Instruction::Delay {
                to,
                function,
                arguments,
            } => (
                to,
                self.call_on_index(Routine::Delay, function.0, arguments),
            ),
            Instruction::Call {
                to,
                function,
                arguments,
                ref mode,
            } => (to, self.call(function, arguments, mode)),
            Instruction::Apply {
                to,
                closure,
                arguments,
                may_delay,
            } => {
                let (closure, may_delay) = (self.get(closure), self.assembler.word(may_delay));
                (
                    to,
                    self.call_on_list(Routine::Apply, closure, arguments, &[may_delay]),
                )
            }
            Instruction::Builtin {
                to,
                ref builtin,
                arguments,
                site,
            } => {
                let (builtin, site) = (
                    self.assembler.address_of(builtin),
                    self.assembler.word(site.0),
                );
                (
                    to,
                    self.call_on_list(Routine::Builtin, builtin, arguments, &[site]),
                )
            }
            Instruction::Add {
                to,
                left,
                right,
                site,
            } => (to, self.on_registers(Operator::Add, left, right, site)),
            Instruction::Subtract {
                to,
                left,
                right,
                site,
            } => (to, self.on_registers(Operator::Subtract, left, right, site)),
            Instruction::Arithmetic {
                to,
                operator,
                left,
                right,
                site,
            } => (to, self.on_registers(operator, left, right, site)),
            Instruction::AddSmall {
                to,
                left,
                right,
                site,
            } => {
                let right = self.assembler.value(Value::small(right.into()));
                (to, self.arithmetic(Operator::Add, left, right, site))
            }
            Instruction::Equal { to, left, right } => {
                let (left, right) = (self.get(left), self.get(right));
                (to, self.assembler.equal(left, right, Routine::Equal))
            }
            Instruction::Less { to, left, right } => {
                let (left, right) = (self.get(left), self.get(right));
                (to, self.assembler.less(left, right))
            }
            Instruction::Not { to, value } => {
                let value = self.get(value);
                let (is_truth, negated) = (
                    self.assembler.has_kind(value, bits::TRUTH),
                    self.assembler.negated(value),
                );
                (
                    to,
                    self.assembler
                        .known_or_call(is_truth, negated, Routine::Not, &[value]),
                )
            }
            Instruction::FirstCell { to, list } => {
                let list = self.get(list);
                let is_node = self.assembler.has_kind(list, bits::NODE);
                (
                    to,
                    self.assembler
                        .known_or_call(is_node, list, Routine::FirstCell, &[list]),
                )
            }
            Instruction::FirstIsPresent { to, list } => {
                let list = self.get(list);
                let (is_node, present) = (
                    self.assembler.has_kind(list, bits::NODE),
                    self.assembler.value(Value::TRUE),
                );
                (
                    to,
                    self.assembler.known_or_call(
                        is_node,
                        present,
                        Routine::FirstIsPresent,
                        &[list],
                    ),
                )
            }
            Instruction::Loop { arguments } => return self.restart(arguments, outer_forks),
            Instruction::Return { value } => return self.finish(value, outer_forks),
            Instruction::Branch {
                condition,
                to,
                fork,
                otherwise,
                end,
            } => return self.branch(condition, to, fork, [next, otherwise, end]),
            Instruction::EndThen { to, fork, end } => return self.end_then(to, fork, end),
            Instruction::EndElse { to, fork } => return self.end_else(to, fork),
            Instruction::Switch { scrutinee, table } => return self.switch(scrutinee, table),
            Instruction::EndCase { table } => return self.end_case(table),
        };
        self.set(to, result);
    }

    /// Enters the callee directly wherever the interpreter does.
    fn call(&mut self, callee: FunctionId, arguments: Args, mode: &CallMode) -> Word {
        let values = self.gather(arguments);
        let recursion = self.code.module.function(callee).recursion;
        let (itself, entry_address) = (
            (callee == self.id).then_some(self.itself),
            self.code.entry_address(callee),
        );
        let [start, count] = self.assembler.spill(self.arguments, &values);
        let (vm, id) = (self.assembler.parameters[0], self.assembler.word(callee.0));
        let direct = |assembler: &mut Assembler, slow| {
            let is_ordinary = assembler.all_lack(
                &values,
                if recursion.is_some() {
                    bits::SYMBOLIC
                } else {
                    bits::LAZY
                },
            );
            assembler.leave_unless(is_ordinary, slow);
            if recursion.is_some_and(|recursion| recursion.is_branching) {
                bypass_memo(assembler, callee, slow);
            }
            let arguments = [vm, start, id, assembler.word(0)];
            let Some(itself) = itself else {
                let slot = assembler.word(entry_address);
                let entry = assembler
                    .builder
                    .ins()
                    .atomic_load(I64, MemFlagsData::trusted(), slot);
                return assembler.call_address(entry, &arguments);
            };
            let call = assembler.builder.ins().call(itself, &arguments);
            assembler.builder.inst_results(call)[0]
        };
        self.assembler.fast_or_slow(direct, |assembler| {
            let mode = assembler.address_of(mode);
            assembler.call(Routine::Call, &[id, start, count, mode])
        })
    }
}

/// Uses up one of the callee's calls without the memo table, or leaves for `slow` if none is left.
fn bypass_memo(assembler: &mut Assembler, callee: FunctionId, slow: Block) {
    let counters = assembler.load(assembler.parameters[0], offset_of!(Control, unmemoised));
    let offset = 4 * callee.0 as i32;
    let left = assembler
        .builder
        .ins()
        .load(I32, MemFlagsData::trusted(), counters, offset);
    let (zero, one) = (
        assembler.builder.ins().iconst(I32, 0),
        assembler.builder.ins().iconst(I32, 1),
    );
    let is_spent = assembler.builder.ins().icmp(IntCC::Equal, left, zero);
    assembler.leave_if(is_spent, slow, &[]);
    let fewer = assembler.builder.ins().isub(left, one);
    assembler
        .builder
        .ins()
        .store(MemFlagsData::trusted(), fewer, counters, offset);
}
