//! Plain data: a parameter on its way in, or a solution on its way out.
//!
//! A datum is flat, so that no reader, printer or destructor recurses on a deep term.

mod json;
mod keys;
mod literal;
mod rewriting;
mod shape;
mod show;
#[cfg(test)]
mod tests;
mod writer;

pub use json::{read_json, to_json};
pub use keys::check_key_order;
pub use literal::read_literal;
pub use rewriting::{read_ari, read_trs};
pub use shape::{Node, NodeId, NodeKind, Notation, Shape, Variant};
pub(crate) use show::quote;
pub use show::show;

use crate::core::ConstructorId;
use num_bigint::BigInt;

/// A first-order value as its cells in prefix order: a constructor, then each of its fields.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Datum {
    pub cells: Vec<Cell>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Cell {
    /// A number that fits 64 bits, or a character's code point.
    Number(i64),
    /// A number that does not fit 64 bits.
    Big(Box<BigInt>),
    Constructor(ConstructorId),
}

impl From<BigInt> for Cell {
    fn from(number: BigInt) -> Self {
        i64::try_from(&number).map_or_else(|_| Cell::Big(Box::new(number)), Cell::Number)
    }
}

impl Cell {
    fn of_char(character: char) -> Cell {
        Cell::Number(u32::from(character).into())
    }
}
