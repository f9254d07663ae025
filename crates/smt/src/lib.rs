//! Decides claims about recursive data with no bound on its size.
//!
//! A [`Session`] runs a script in SMT-LIB, RADA or TIP. Recursive definitions are unrolled step by
//! step over z3 or cvc5, helped by ranges and induction, while a [`Searcher`] looks for models by
//! growing bounds. This crate starts solver processes, but reads no file and prints nothing.

mod decide;
mod literal;
mod logic;
mod model;
mod property;
mod script;
mod search;
mod sexp;
mod solver;

pub use decide::{Class, Classification, Engines};
pub use property::{Claim, Proof};
pub use script::{Answer, Event, Session, SessionOptions, error_response};
pub use search::{Piece, SearchOutcome, Searcher};
pub use solver::{Backend, HOW_TO_INSTALL};
