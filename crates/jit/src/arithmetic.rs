//! Inline arithmetic on small integers. Their tag is zero, so most of it works on the words as they are.

use crate::assembler::{Assembler, Word};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder};
use pleach_lower::bytecode::{NumberType, Operator, SiteId};
use pleach_vm::native::{Routine, bits};

impl Assembler<'_> {
    pub fn arithmetic(
        &mut self,
        operator: Operator,
        left: Word,
        right: Word,
        site: SiteId,
        result_type: NumberType,
    ) -> Word {
        let fast = |this: &mut Self, slow| {
            let are_small = this.all_lack(&[left, right], bits::KIND);
            this.leave_unless(are_small, slow);
            let result = this.on_small(operator, left, right, slow);
            if matches!(result_type, NumberType::Nat | NumberType::Char) {
                let is_negative = this.compare(IntCC::SignedLessThan, result, 0);
                this.leave_if(is_negative, slow, &[]);
            }
            result
        };
        self.fast_or_slow(fast, |this| {
            let (operator, site) = (this.word(operator as u8), this.word(site.0));
            this.call(Routine::Arithmetic, &[operator, left, right, site])
        })
    }

    fn on_small(&mut self, operator: Operator, left: Word, right: Word, slow: Block) -> Word {
        let tag_width = self.word(bits::TAG_WIDTH);
        let (result, has_overflowed) = match operator {
            Operator::Add => self.builder.ins().sadd_overflow(left, right),
            Operator::Subtract => self.builder.ins().ssub_overflow(left, right),
            Operator::Multiply => {
                let factor = self.builder.ins().sshr(right, tag_width);
                self.builder.ins().smul_overflow(left, factor)
            }
            Operator::Min => return self.builder.ins().smin(left, right),
            Operator::Max => return self.builder.ins().smax(left, right),
            Operator::BitAnd => return self.builder.ins().band(left, right),
            Operator::BitOr => return self.builder.ins().bor(left, right),
            Operator::BitXor => return self.builder.ins().bxor(left, right),
            Operator::Quot | Operator::Rem | Operator::Div | Operator::Mod => {
                // With these signs, truncating and flooring agree.
                let is_negative = self.compare(IntCC::SignedLessThan, left, 0);
                self.leave_if(is_negative, slow, &[]);
                let is_positive = self.compare(IntCC::SignedGreaterThan, right, 0);
                self.leave_unless(is_positive, slow);
                if matches!(operator, Operator::Rem | Operator::Mod) {
                    return self.builder.ins().urem(left, right);
                }
                let quotient = self.builder.ins().udiv(left, right);
                return self.builder.ins().ishl(quotient, tag_width);
            }
        };
        self.leave_if(has_overflowed, slow, &[]);
        result
    }

    pub fn less(&mut self, left: Word, right: Word) -> Word {
        let are_small = self.all_lack(&[left, right], bits::KIND);
        let is_less = self.builder.ins().icmp(IntCC::SignedLessThan, left, right);
        let result = self.truth(is_less);
        self.known_or_call(are_small, result, Routine::Less, &[left, right])
    }
}
