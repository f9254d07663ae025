//! The choice of SAT solver.

use crate::error::{Error, ErrorKind};
use pleach_sat::solver::Backend;
use std::fmt;

/// A kind of SAT solver. Each runner starts its own instances. The default is the embedded CaDiCaL.
#[derive(Clone)]
pub struct Solver(pub(crate) Backend);

impl Solver {
    /// `cadical`, the name of an installed IPASIR library, or the path of one.
    pub fn find(name_or_path: &str) -> Result<Solver, Error> {
        Backend::find(name_or_path)
            .map(Solver)
            .map_err(|error| Error::new(ErrorKind::Input, error.to_string()))
    }

    /// What the solver calls itself.
    pub fn signature(&self) -> &str {
        self.0.signature()
    }
}

impl Default for Solver {
    fn default() -> Self {
        Solver(Backend::embedded())
    }
}

impl fmt::Debug for Solver {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter
            .debug_tuple("Solver")
            .field(&self.signature())
            .finish()
    }
}
