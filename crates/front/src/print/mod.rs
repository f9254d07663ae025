//! Types and core expressions as text for people.

mod definitions;
mod types;

pub use definitions::definition;
pub use types::TypePrinter;
