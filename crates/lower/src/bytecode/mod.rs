//! Register bytecode: functions, and the tables that their instructions index.
//!
//! Every register is written before it is read on every path, and every index is in range.
//! The interpreter and the JIT rely on both.

mod disassemble;
mod opcodes;

pub use opcodes::{Builtin, CallMode, Instruction, Operator};
pub use pleach_front::core::ConstructorId;
pub use pleach_front::datum::{self, Shape};
pub use pleach_front::source::Span;

use num_bigint::BigInt;
use std::ops::Range;
use std::sync::Arc;

/// A value keeps its constructor in 15 bits.
pub const MAX_CONSTRUCTORS: usize = 1 << 15;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reg(pub u16);

/// The index of an instruction in its function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label(pub u32);

/// A list of registers: the place of its length in [`Function::operands`], where they follow.
#[derive(Clone, Copy, Debug)]
pub struct Args(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FunctionId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SiteId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ConstantId(pub u32);

#[derive(Clone, Copy, Debug)]
pub struct SwitchId(pub u32);

pub struct Module {
    pub functions: Vec<Function>,
    pub constructors: Vec<Constructor>,
    pub constants: Vec<Constant>,
    pub sites: Vec<Site>,
    pub nil: ConstructorId,
    pub cons: ConstructorId,
    pub nothing: ConstructorId,
    pub just: ConstructorId,
}

pub struct Function {
    /// The user's name for it, or for the nearest named function around it.
    pub name: Arc<str>,
    pub span: Span,
    pub is_library: bool,
    /// The arguments arrive in the first registers.
    pub arity: u16,
    pub register_count: u16,
    pub recursion: Option<Recursion>,
    pub code: Vec<Instruction>,
    pub operands: Vec<Reg>,
    pub switches: Vec<SwitchTable>,
}

/// What is known of a named function that can reach itself. Every cycle of calls has one.
#[derive(Clone, Copy, Debug)]
pub struct Recursion {
    /// The same for functions that reach each other.
    pub group: FunctionId,
    /// One call can lead to several, so without a memo table the work may be exponential.
    pub is_branching: bool,
    /// The group has more than one recursive call, if only on different paths.
    pub has_several_calls: bool,
    /// The same function with one recursive call in place of its several.
    pub merging_form: Option<FunctionId>,
}

pub struct SwitchTable {
    pub to: Reg,
    /// Receives the alternative that the arm is to take apart.
    pub node: Reg,
    pub fork: Reg,
    /// The constructor that `arms` starts with.
    pub first: ConstructorId,
    pub arms: Vec<Label>,
    /// For a constructor outside `arms`. An arm shared by several constructors reads no field.
    pub default: Label,
    pub end: Label,
}

pub struct Constructor {
    pub name: Arc<str>,
    pub arity: u16,
    /// The ids of all its type's constructors.
    pub siblings: Range<u32>,
    /// Its value, if its type is represented as a truth value.
    pub truth: Option<bool>,
    /// It is only as defined as its field.
    pub is_newtype: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Constant {
    Number(BigInt),
    Text(Arc<str>),
}

/// The place of an operation that can go wrong, and what the operation needs to know of types.
pub struct Site {
    pub span: Span,
    pub detail: SiteDetail,
}

pub enum SiteDetail {
    Result(NumberType),
    /// Why the value is undefined.
    Reason(Arc<str>),
    /// The type of an unknown.
    Shape(Shape),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumberType {
    Int,
    Integer,
    Nat,
    Char,
}

impl Module {
    pub fn function(&self, id: FunctionId) -> &Function {
        &self.functions[id.0 as usize]
    }

    pub fn constructor(&self, id: ConstructorId) -> &Constructor {
        &self.constructors[id.0 as usize]
    }

    pub fn site(&self, id: SiteId) -> &Site {
        &self.sites[id.0 as usize]
    }
}

impl Site {
    pub fn number_type(&self) -> NumberType {
        match self.detail {
            SiteDetail::Result(number_type) => number_type,
            SiteDetail::Reason(_) | SiteDetail::Shape(_) => NumberType::Integer,
        }
    }
}

impl Function {
    #[inline]
    pub fn registers(&self, args: Args) -> &[Reg] {
        let start = args.0 as usize + 1;
        &self.operands[start..start + self.operands[start - 1].0 as usize]
    }

    pub fn longest_argument_list(&self) -> usize {
        let (mut longest, mut start) = (0, 0);
        while let Some(length) = self.operands.get(start) {
            longest = longest.max(usize::from(length.0));
            start += 1 + usize::from(length.0);
        }
        longest
    }

    #[inline]
    pub fn switch(&self, id: SwitchId) -> &SwitchTable {
        &self.switches[id.0 as usize]
    }
}

impl SwitchTable {
    #[inline]
    pub fn arm(&self, constructor: ConstructorId) -> Label {
        let index = constructor.0.wrapping_sub(self.first.0);
        self.arms
            .get(index as usize)
            .copied()
            .unwrap_or(self.default)
    }
}
