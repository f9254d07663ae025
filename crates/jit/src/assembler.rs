//! The idioms that all generated code shares: tests of a value's tag, fields, and runtime calls.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{
    self, AbiParam, Block, BlockArg, InstBuilder, MemFlagsData, Signature, StackSlotData,
    StackSlotKind,
};
use cranelift_codegen::isa::CallConv;
use cranelift_frontend::FunctionBuilder;
use pleach_vm::native::{FIELDS_OFFSET, Routine, Value, bits};

/// A machine word in generated code: a value, an address or a count.
pub type Word = ir::Value;

pub struct Assembler<'a> {
    pub builder: FunctionBuilder<'a>,
    /// The function's parameters. The first is the machine.
    pub parameters: Vec<Word>,
}

pub fn signature(convention: CallConv, parameters: usize) -> Signature {
    Signature {
        params: vec![AbiParam::new(I64); parameters],
        returns: vec![AbiParam::new(I64)],
        call_conv: convention,
    }
}

impl<'a> Assembler<'a> {
    pub fn new(mut builder: FunctionBuilder<'a>) -> Self {
        let entry = builder.create_block();
        builder.append_block_params_for_function_params(entry);
        builder.switch_to_block(entry);
        Assembler {
            parameters: builder.block_params(entry).to_vec(),
            builder,
        }
    }

    pub fn word(&mut self, word: impl TryInto<i64>) -> Word {
        let word = word
            .try_into()
            .ok()
            .expect("counts and addresses fit 63 bits");
        self.builder.ins().iconst(I64, word)
    }

    pub fn value(&mut self, value: Value) -> Word {
        self.word(value.to_bits() as i64)
    }

    /// The address of part of the bytecode, which outlives the generated code.
    pub fn address_of<T>(&mut self, part: &T) -> Word {
        self.word(std::ptr::from_ref(part).expose_provenance())
    }

    pub fn load(&mut self, address: Word, offset: usize) -> Word {
        self.builder
            .ins()
            .load(I64, MemFlagsData::trusted(), address, offset as i32)
    }

    pub fn store(&mut self, word: Word, address: Word, offset: usize) {
        self.builder
            .ins()
            .store(MemFlagsData::trusted(), word, address, offset as i32);
    }

    /// The address of room for so many words in the frame.
    pub fn scratch(&mut self, words: usize) -> ir::StackSlot {
        self.builder.create_sized_stack_slot(StackSlotData::new(
            StackSlotKind::ExplicitSlot,
            8 * words.max(1) as u32,
            3,
        ))
    }

    /// Writes words to a slot, and gives their address and their number.
    pub fn spill(&mut self, slot: ir::StackSlot, words: &[Word]) -> [Word; 2] {
        let start = self.builder.ins().stack_addr(I64, slot, 0);
        for (index, &word) in words.iter().enumerate() {
            self.store(word, start, 8 * index);
        }
        [start, self.word(words.len())]
    }

    pub fn call_address(&mut self, address: Word, arguments: &[Word]) -> Word {
        let signature = signature(self.builder.func.signature.call_conv, arguments.len());
        let signature = self.builder.import_signature(signature);
        let call = self
            .builder
            .ins()
            .call_indirect(signature, address, arguments);
        self.builder.inst_results(call)[0]
    }

    pub fn call(&mut self, routine: Routine, arguments: &[Word]) -> Word {
        assert_eq!(arguments.len(), routine.arity(), "{routine:?}");
        let address = self.word(routine.address());
        self.call_address(address, &[&self.parameters[..1], arguments].concat())
    }

    /// A node. `slot` has room for its fields.
    pub fn construct(&mut self, constructor: u32, fields: &[Word], slot: ir::StackSlot) -> Word {
        let (routine, fields) = match fields.len() {
            1 => (Routine::Construct1, fields),
            2 => (Routine::Construct2, fields),
            3 => (Routine::Construct3, fields),
            _ => (Routine::Construct, &self.spill(slot, fields)[..]),
        };
        let constructor = self.word(constructor);
        self.call(routine, &[&[constructor], fields].concat())
    }

    pub fn compare(&mut self, condition: IntCC, word: Word, constant: u64) -> Word {
        let constant = self.word(constant as i64);
        self.builder.ins().icmp(condition, word, constant)
    }

    pub fn is(&mut self, word: Word, value: Value) -> Word {
        self.compare(IntCC::Equal, word, value.to_bits())
    }

    pub fn masked(&mut self, word: Word, mask: u64) -> Word {
        let mask = self.word(mask as i64);
        self.builder.ins().band(word, mask)
    }

    pub fn plus(&mut self, word: Word, step: i64) -> Word {
        let step = self.word(step);
        self.builder.ins().iadd(word, step)
    }

    pub fn has_kind(&mut self, value: Word, kind: u64) -> Word {
        let actual = self.masked(value, bits::KIND);
        self.compare(IntCC::Equal, actual, kind)
    }

    /// Whether none of the values has any of these bits.
    pub fn all_lack(&mut self, values: &[Word], mask: u64) -> Word {
        let none = self.word(0);
        let any = values
            .iter()
            .fold(none, |any, &value| self.builder.ins().bor(any, value));
        let found = self.masked(any, mask);
        self.compare(IntCC::Equal, found, 0)
    }

    pub fn constructor(&mut self, node: Word) -> Word {
        let shift = self.word(bits::CONSTRUCTOR_SHIFT);
        self.builder.ins().ushr(node, shift)
    }

    pub fn field(&mut self, node: Word, index: usize) -> Word {
        let (payload, one) = (self.masked(node, bits::PAYLOAD), self.word(1));
        let address = self.builder.ins().ushr(payload, one);
        self.load(address, FIELDS_OFFSET as usize + 8 * index)
    }

    /// A condition as a known truth value.
    pub fn truth(&mut self, condition: Word) -> Word {
        let (yes, no) = (self.value(Value::TRUE), self.value(Value::FALSE));
        self.builder.ins().select(condition, yes, no)
    }

    pub fn negated(&mut self, truth: Word) -> Word {
        let sign = self.word(Value::TRUE.to_bits() ^ Value::FALSE.to_bits());
        self.builder.ins().bxor(truth, sign)
    }

    /// A block that receives one word.
    pub fn join(&mut self) -> Block {
        let block = self.builder.create_block();
        self.builder.append_block_param(block, I64);
        block
    }

    /// Goes to `target` if the condition holds, and otherwise carries on.
    pub fn leave_if(&mut self, condition: Word, target: Block, words: &[Word]) {
        let rest = self.builder.create_block();
        let words: Vec<BlockArg> = words.iter().map(|&word| word.into()).collect();
        self.builder
            .ins()
            .brif(condition, target, &words, rest, &[]);
        self.builder.switch_to_block(rest);
    }

    /// Carries on if the condition holds, and otherwise goes to `target`.
    pub fn leave_unless(&mut self, condition: Word, target: Block) {
        let rest = self.builder.create_block();
        self.builder.ins().brif(condition, rest, &[], target, &[]);
        self.builder.switch_to_block(rest);
    }

    /// Ends the current block with `word` for `join`, and carries on there.
    pub fn arrive(&mut self, join: Block, word: Word) -> Word {
        self.builder.ins().jump(join, &[word.into()]);
        self.builder.switch_to_block(join);
        self.builder.block_params(join)[0]
    }

    /// The result of `fast`, unless that leaves for the block that it is given, where `slow` runs.
    pub fn fast_or_slow(
        &mut self,
        fast: impl FnOnce(&mut Self, Block) -> Word,
        slow: impl FnOnce(&mut Self) -> Word,
    ) -> Word {
        let (slow_block, join) = (self.builder.create_block(), self.join());
        self.builder.set_cold_block(slow_block);
        let result = fast(self, slow_block);
        self.builder.ins().jump(join, &[result.into()]);
        self.builder.switch_to_block(slow_block);
        let result = slow(self);
        self.arrive(join, result)
    }

    /// `result` if the condition holds, and otherwise what the routine gives.
    pub fn known_or_call(
        &mut self,
        condition: Word,
        result: Word,
        routine: Routine,
        arguments: &[Word],
    ) -> Word {
        let fast = |this: &mut Self, slow| {
            this.leave_unless(condition, slow);
            result
        };
        self.fast_or_slow(fast, |this| this.call(routine, arguments))
    }

    /// Plain values are equal just if their words are.
    pub fn equal(&mut self, left: Word, right: Word, otherwise: Routine) -> Word {
        let are_plain = self.all_lack(&[left, right], bits::SYMBOLIC);
        let is_same = self.builder.ins().icmp(IntCC::Equal, left, right);
        let result = self.truth(is_same);
        self.known_or_call(are_plain, result, otherwise, &[left, right])
    }
}
