//! Haskell text to a syntax tree.
//!
//! The parser knows no scope: names are unresolved and operator chains are flat.

pub mod ast;
pub mod fixity;
mod name;

pub use name::Name;
