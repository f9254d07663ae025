//! Pleach's circuits, arithmetic, CNF and IPASIR solvers.
//!
//! A [`Circuit`] holds Boolean functions ([`Lit`]) and integers ([`Num`]) of some unknowns. A
//! [`Cnf`] turns the part that matters into clauses, and a [`Model`] reads the answer back.

mod circuit;
mod cnf;
mod cone;
pub mod count;
pub mod export;
mod number;
pub mod solver;

pub use circuit::{Circuit, Lit, Node};
pub use cnf::{ClauseSink, Cnf};
pub use number::{Model, Num};
