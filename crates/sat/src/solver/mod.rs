//! SAT solvers behind the IPASIR interface: the embedded CaDiCaL, shared libraries, or your own.
//!
//! A [`Backend`] names a kind of solver and may be shared between threads. Each [`Solver`] that it
//! starts belongs to one thread. Only a solver's own "unsatisfiable" becomes [`Verdict::Unsat`].

mod backend;
mod embedded;
mod error;
mod instance;
mod native;
mod search_path;
mod stdout;
#[cfg(test)]
mod tests;

pub use backend::{Backend, Discovered};
pub use error::LoadError;
pub use instance::{ShouldStop, Solver, Verdict};
pub use search_path::search_path;
pub use stdout::reserve_stdout;
