//! Choosing a kind of solver by name, by path, or by a constructor.
//!
//! Whatever can go wrong with the choice goes wrong here, so that starting a solver cannot fail.

use super::embedded::{Options, Workload};
use super::instance::{Engine, Solver};
use super::native::{Functions, NativeSolver};
use super::{LoadError, search_path};
use ipasir::IpasirSolver;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

const EMBEDDED: &str = "cadical";

/// A kind of solver, from which any number of [`Solver`]s can be started, on any thread.
#[derive(Clone)]
pub struct Backend {
    signature: &'static str,
    factory: Arc<Factory>,
}

type Factory = dyn Fn(Workload) -> Option<Box<dyn Engine>> + Send + Sync;

/// A solver that [`Backend::find`] knows by name.
#[derive(Debug)]
pub struct Discovered {
    pub name: String,
    /// `None` for the embedded solver.
    pub path: Option<PathBuf>,
    pub backend: Result<Backend, LoadError>,
}

impl Backend {
    /// The CaDiCaL that is linked in.
    pub fn embedded() -> Backend {
        Backend::embedded_with(Options::default())
    }

    fn embedded_with(options: Options) -> Backend {
        Backend {
            signature: NativeSolver::init().signature(),
            factory: Arc::new(move |workload| Some(Box::new(options.start(workload)))),
        }
    }

    /// Your own implementation of the trait. `factory` is called once here, for the signature.
    pub fn custom<S: IpasirSolver + 'static>(
        factory: impl Fn() -> S + Send + Sync + 'static,
    ) -> Backend {
        Backend {
            signature: factory().signature(),
            factory: Arc::new(move |_| Some(Box::new(factory()))),
        }
    }

    /// `cadical`, perhaps with options as in `cadical:seed=3`; the path of an IPASIR library;
    /// or the name of one on the [`search_path()`].
    pub fn find(name_or_path: &str) -> Result<Backend, LoadError> {
        Backend::find_in(name_or_path, &search_path())
    }

    pub(super) fn find_in(name: &str, directories: &[PathBuf]) -> Result<Backend, LoadError> {
        if name == EMBEDDED {
            return Ok(Backend::embedded());
        }
        if let Some((EMBEDDED, options)) = name.split_once(':') {
            return Options::parse(options).map(Backend::embedded_with);
        }
        if search_path::is_path(name) {
            return Backend::load(Path::new(name));
        }
        match search_path::libraries(directories).remove(name) {
            Some(path) => Backend::load(&path),
            None => Err(LoadError::UnknownName {
                name: name.to_owned(),
                searched: directories.to_vec(),
            }),
        }
    }

    /// The IPASIR shared library at `path`.
    pub fn load(path: &Path) -> Result<Backend, LoadError> {
        let absolute = path
            .canonicalize()
            .map_err(|cause| LoadError::MissingFile {
                path: path.to_owned(),
                cause: cause.to_string(),
            })?;
        let functions = Functions::load(&absolute)?;
        let probe =
            NativeSolver::new(functions).ok_or(LoadError::CannotStart { path: absolute })?;
        Ok(Backend {
            signature: probe.signature(),
            factory: Arc::new(move |_| Some(Box::new(NativeSolver::new(functions)?))),
        })
    }

    /// The embedded solver, then every library on the search path by name. This loads them.
    pub fn discover() -> Vec<Discovered> {
        Backend::discover_in(&search_path())
    }

    pub(super) fn discover_in(directories: &[PathBuf]) -> Vec<Discovered> {
        let embedded = Discovered {
            name: EMBEDDED.to_owned(),
            path: None,
            backend: Ok(Backend::embedded()),
        };
        let libraries = search_path::libraries(directories).into_iter();
        let loaded = libraries.map(|(name, path)| Discovered {
            // The embedded solver keeps its name, so a namesake goes by its path.
            name: match name.as_str() {
                EMBEDDED => path.display().to_string(),
                _ => name,
            },
            backend: Backend::load(&path),
            path: Some(path),
        });
        std::iter::once(embedded).chain(loaded).collect()
    }

    /// The solver's own name and version.
    pub fn signature(&self) -> &'static str {
        self.signature
    }

    /// A solver with no clauses.
    pub fn start(&self) -> Solver {
        Solver::new((self.factory)(Workload::FewQuestions))
    }

    /// Like [`start`](Self::start), for a solver that will be asked hundreds of easy questions.
    pub fn start_incremental(&self) -> Solver {
        Solver::new((self.factory)(Workload::ManyQuestions))
    }
}

impl Default for Backend {
    fn default() -> Backend {
        Backend::embedded()
    }
}

impl fmt::Debug for Backend {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "Backend({})", self.signature)
    }
}
