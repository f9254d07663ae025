//! Pleach's front end: Haskell text to a typed core language.
//!
//! It does no I/O. The caller hands it text, and gets a program or diagnostics back.

pub mod core;
pub mod coverage;
pub mod datum;
pub mod diagnostic;
pub mod library;
pub mod limits;
pub mod source;
mod spelling;
pub mod syntax;
pub mod text;
