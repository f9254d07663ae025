//! The one table of opcodes. The instruction type and the disassembler are generated from it,
//! and the interpreter and the JIT each match on that type exhaustively.
//!
//! A branch on an unknown value is a *fork*: its arms run one after another, and the instruction
//! that ends the last of them merges their results. The `fork` register says whether that is so.

use super::disassemble::Operand;
use super::{
    Args, ConstantId, ConstructorId, Function, FunctionId, Label, Module, Reg, SiteId, SwitchId,
};

macro_rules! opcodes {
    ($($(#[$doc:meta])* $name:ident { $($field:ident: $ty:ty),* },)*) => {
        #[derive(Clone, Copy, Debug)]
        pub enum Instruction {
            $($(#[$doc])* $name { $($field: $ty),* },)*
        }

        impl Instruction {
            pub(super) fn disassemble(&self, function: &Function, module: &Module) -> (&'static str, Vec<String>) {
                match self {
                    $(Instruction::$name { $($field),* } => {
                        (stringify!($name), vec![$($field.show(function, module)),*])
                    })*
                }
            }
        }
    };
}

opcodes! {
    Move { to: Reg, from: Reg },
    Small { to: Reg, value: i32 },
    /// A large number or a string.
    Constant { to: Reg, constant: ConstantId },
    /// A value of `Bool`, or of any other type of just two constructors without fields.
    Truth { to: Reg, value: bool },
    /// A constructor without fields.
    Atom { to: Reg, constructor: ConstructorId },
    Construct { to: Reg, constructor: ConstructorId, fields: Args },
    /// Reads a field of the node that a `Switch` chose.
    Field { to: Reg, node: Reg, index: u16 },
    /// A function with some of its arguments.
    Closure { to: Reg, function: FunctionId, captured: Args },
    /// A call that is made once, however often this instruction runs with the same arguments.
    Demand { to: Reg, function: FunctionId, arguments: Args },
    /// The same call, not made until its result is inspected.
    Delay { to: Reg, function: FunctionId, arguments: Args },
    Call { to: Reg, function: FunctionId, arguments: Args, mode: CallMode },
    Apply { to: Reg, closure: Reg, arguments: Args, may_delay: bool },
    /// Restarts this function on new arguments, unless it has a fork open.
    Loop { arguments: Args },
    /// Returns, unless this function has a fork open.
    Return { value: Reg },
    /// Goes on into the first arm, or to `otherwise`. Both arms leave their result in `to`.
    Branch { condition: Reg, to: Reg, fork: Reg, otherwise: Label, end: Label },
    /// Goes to `end`, or in a fork on into the second arm.
    EndThen { to: Reg, fork: Reg, end: Label },
    EndElse { to: Reg, fork: Reg },
    Switch { scrutinee: Reg, table: SwitchId },
    /// Goes to the end of the switch, or in a fork to its next arm.
    EndCase { table: SwitchId },
    Add { to: Reg, left: Reg, right: Reg, site: SiteId },
    AddSmall { to: Reg, left: Reg, right: i32, site: SiteId },
    Subtract { to: Reg, left: Reg, right: Reg, site: SiteId },
    Arithmetic { to: Reg, operator: Operator, left: Reg, right: Reg, site: SiteId },
    /// Structural, on values of any type.
    Equal { to: Reg, left: Reg, right: Reg },
    Less { to: Reg, left: Reg, right: Reg },
    Not { to: Reg, value: Reg },
    /// The list, with its first cell there even if a filter may have dropped it.
    FirstCell { to: Reg, list: Reg },
    FirstIsPresent { to: Reg, list: Reg },
    /// The rare operations, which are never worth inline code.
    Builtin { to: Reg, builtin: Builtin, arguments: Args, site: SiteId },
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CallMode {
    /// The callee can reach the caller, so this call continues a recursion.
    pub is_recursive: bool,
    /// The result is only stored or passed on, so the call can wait if an argument is delayed.
    pub may_delay: bool,
    /// One bit for each argument that is a proper part of the caller's in that position.
    /// While one of them is not delayed the recursion is finite, and need not wait.
    pub descending: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Quot,
    Rem,
    Div,
    Mod,
    Min,
    Max,
    BitAnd,
    BitOr,
    BitXor,
}

/// See the core language's primitives of the same names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    Abs,
    Convert,
    /// True where its argument is defined.
    Seq,
    /// Its argument, no longer delayed.
    Force,
    /// With the message, delayed, as its argument if there is one.
    Undefined,
    Unspecified,
    AssertKnown,
    IsKnown,
    KnownCell,
    Child,
    Flag,
    Range,
    OfDepth,
    Complete,
    OpenScope,
    CloseConjunct,
    CloseCall,
}

impl Operator {
    /// Each at the index of its discriminant.
    pub const ALL: [Operator; 12] = {
        use Operator::*;
        [
            Add, Subtract, Multiply, Quot, Rem, Div, Mod, Min, Max, BitAnd, BitOr, BitXor,
        ]
    };
}
