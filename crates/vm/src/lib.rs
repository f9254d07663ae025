//! Pleach's virtual machine: runs bytecode on abstract values, and so builds a circuit.
//!
//! The invariant: under every assignment of the inputs, decoding a result gives what running the
//! program on the decoded arguments would. Evaluation is pure, and asserts nothing to a solver.

mod arithmetic;
mod branching;
mod builtin;
mod cache;
mod call;
mod candidates;
mod code;
mod compare;
mod conjuncts;
mod cuts;
mod decode;
mod fork;
mod handle;
mod heap;
mod interpreter;
mod limits;
mod loosen;
mod machine;
mod memo;
mod merge;
mod optional;
mod partial;
mod places;
mod plain;
mod runtime;
mod sketch;
mod spine;
mod tails;
mod trace;
mod unfolding;
mod unknown;
mod value;
mod whole_type;

pub use code::{Code, Compiler, Unit};
pub use conjuncts::{Conjunct, Scope};
pub use cuts::{Cut, Grants, OpenCut, Spot};
pub use decode::{Cause, Fault};
pub use handle::{Drawn, Handle};
pub use limits::Halt;
pub use machine::{Settings, Vm};
pub use partial::Rails;
pub use places::{Content, Place, Step};
pub use plain::PlainCopy;
pub use sketch::Sketch;
pub use trace::{Stack, Trace};

/// What a compiler to native code needs to know.
pub mod native {
    pub use crate::code::{Entry, Kernel};
    pub use crate::heap::FIELDS_OFFSET;
    pub use crate::machine::Control;
    pub use crate::runtime::Routine;
    pub use crate::value::{Value, bits};
}
