//! Haskell text to a syntax tree.
//!
//! The parser knows no scope: names are unresolved and operator chains are flat.

pub mod ast;
pub mod fixity;
pub(crate) mod lexer;
pub(crate) mod literal;
mod name;
mod parser;
pub(crate) mod token;

pub use name::Name;
pub use parser::{parse_expression, parse_module};

#[cfg(test)]
mod tests;
