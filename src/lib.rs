//! Write the checker, get the solver.
//!
//! Compile a Haskell constraint once into a [`Program`], share that between threads, and give each
//! thread a [`Runner`] to solve for one [`Parameter`] after another.
//!
//! ```
//! use pleach::{Options, Parameter, Program, Source};
//!
//! let source = Source::from_text("Root.hs", "constraint :: Int -> Int -> Bool\n\
//!                                            constraint square x = x * x == square");
//! let program = Program::compile(&source, &Options::new().unknown("between 0 100"))?;
//! let mut runner = program.runner();
//!
//! let solution = runner.solve(&Parameter::value(&49)?)?.next().transpose()?;
//! assert_eq!(solution.expect("49 is a square").value::<i64>()?, 7);
//! assert!(runner.solve(&Parameter::expression("2 * 25"))?.next().is_none());
//! # Ok::<(), pleach::Error>(())
//! ```
//!
//! The library never prints and never exits.

#![warn(missing_docs)]

mod answer;
mod callers;
mod compile;
mod error;
mod evaluate;
mod explain;
mod inspect;
mod json_lines;
mod limits;
mod options;
mod parameter;
mod program;
mod prover;
mod runner;
mod search;
mod solver;
mod source;
mod watch;

pub use answer::{Answer, Statistics};
pub use compile::{Checked, check};
pub use error::{Error, ErrorKind, Message};
pub use evaluate::evaluate;
pub use inspect::{
    Blame, Condition, Conflict, Cost, Count, Encoding, FunctionCost, Hardware, Inspector, Profile,
};
pub use ipasir;
pub use json_lines::JsonLines;
pub use limits::{Cancel, Limits};
pub use options::{Jit, Options};
pub use parameter::Parameter;
pub use program::Program;
pub use prover::{Properties, Prover, Reply, Script, ScriptAnswer, ScriptOptions, Verdict};
pub use runner::{Runner, Solutions};
pub use search::Incremental;
pub use solver::{Installed, Solver};
pub use source::Source;

/// The examples of the manual's page on the library.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;
