//! Formulas and circuits for other tools: DIMACS, AIGER and Verilog, and solvers' models back.
//!
//! The same input gives the same bytes, and a name from the user stays a name in every format.

mod aiger;
mod dimacs;
mod model;
mod names;
mod netlist;
#[cfg(test)]
mod tests;
mod verilog;

pub use dimacs::Formula;
pub use model::{Claim, Model, ModelError};
pub use netlist::{Netlist, Port, Validity};
