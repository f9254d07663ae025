//! The choice of SAT solver.

use crate::error::{Error, ErrorKind};
use pleach_sat::solver::{Backend, Discovered, LoadError};
use std::fmt;
use std::path::PathBuf;

/// A kind of SAT solver. Each runner starts its own instances. The default is the embedded CaDiCaL.
#[derive(Clone)]
pub struct Solver(pub(crate) Backend);

/// A solver that [`Solver::find`] knows by name.
#[derive(Clone, Debug)]
pub struct Installed {
    /// The name.
    pub name: String,
    /// The library's file. The embedded solver has none.
    pub path: Option<PathBuf>,
    /// The solver, or why its library does not load.
    pub solver: Result<Solver, Error>,
}

impl Solver {
    /// `cadical`, the name of an installed IPASIR library, or the path of one.
    pub fn find(name_or_path: &str) -> Result<Solver, Error> {
        Solver::loaded(Backend::find(name_or_path))
    }

    /// Your own implementation of the `ipasir` crate's trait. `factory` makes each instance.
    pub fn custom<S: ipasir::IpasirSolver + 'static>(
        factory: impl Fn() -> S + Send + Sync + 'static,
    ) -> Solver {
        Solver(Backend::custom(factory))
    }

    /// The embedded solver, then each library on the search path. This loads them.
    pub fn installed() -> Vec<Installed> {
        let installed = |found: Discovered| Installed {
            name: found.name,
            path: found.path,
            solver: Solver::loaded(found.backend),
        };
        Backend::discover().into_iter().map(installed).collect()
    }

    /// The directories in which [`find`](Self::find) looks for a name.
    pub fn search_path() -> Vec<PathBuf> {
        pleach_sat::solver::search_path()
    }

    fn loaded(backend: Result<Backend, LoadError>) -> Result<Solver, Error> {
        backend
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
