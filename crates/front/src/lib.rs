//! Pleach's front end: Haskell text to a typed core language.
//!
//! It does no I/O. The caller hands it text, and gets a program or diagnostics back.

mod check;
pub mod core;
pub mod coverage;
pub mod datum;
pub mod diagnostic;
mod frontend;
pub mod library;
pub mod limits;
mod print;
pub mod source;
mod spelling;
pub mod syntax;
pub mod text;

pub use check::{FindModule, Request};
pub use frontend::{Frontend, Rejected};
