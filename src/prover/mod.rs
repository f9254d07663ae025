//! Claims without bounds: SMT-LIB scripts, and the properties of a Haskell file.
//!
//! An outside SMT solver and the SAT search work on each claim side by side. Either will do alone.

mod property;
mod script;
mod searcher;
mod shrink;
mod statement;

pub use property::{Properties, Verdict};
pub use script::{Reply, Script, ScriptAnswer, ScriptOptions};

use crate::error::{Error, ErrorKind};
use crate::limits::{Cancel, Limits};
use crate::options::Options;
use crate::solver::Solver;
use crate::watch::memory_limit;
use pleach_front::limits::ShouldStop;
use pleach_smt::{Backend, Engines, HOW_TO_INSTALL};
use std::sync::Arc;
use std::time::Duration;

/// The engines that decide claims, and how far each claim may take them.
///
/// ```
/// use pleach::{Options, Prover, Source, Verdict};
///
/// let source = Source::from_text("Claims.hs", "prop_small :: Int -> Bool\nprop_small n = n < 3");
/// let properties = Prover::new(&Options::new()).load(&source)?;
/// let Verdict::Refuted { arguments, .. } = properties.prove("prop_small")? else { panic!() };
/// assert_eq!(arguments[0].to_string(), "3");
/// # Ok::<(), pleach::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Prover {
    options: Options,
    solver: Solver,
    backend: Option<Arc<Backend>>,
    timeout: Option<Duration>,
}

impl Prover {
    /// Uses z3 or else cvc5, if one is on the `PATH`. Of the options, the depth, JIT and limits apply.
    pub fn new(options: &Options) -> Prover {
        let relevant = Options {
            depth: options.depth,
            ..Options::new()
                .jit(options.jit)
                .limits(options.limits.clone())
        };
        Prover {
            options: relevant,
            solver: Solver::default(),
            backend: Backend::installed().map(Arc::new),
            timeout: None,
        }
    }

    /// Chooses the SMT solver: `z3`, `cvc5`, the path of either, or `none` for the SAT search alone.
    pub fn smt_solver(self, name_or_path: &str) -> Result<Prover, Error> {
        let missing = || {
            Error::new(
                ErrorKind::Input,
                format!("the SMT solver `{name_or_path}` was not found: {HOW_TO_INSTALL}"),
            )
        };
        let backend = (name_or_path != "none").then(|| {
            Backend::named(name_or_path)
                .map(Arc::new)
                .ok_or_else(missing)
        });
        Ok(Prover {
            backend: backend.transpose()?,
            ..self
        })
    }

    /// Chooses the SAT solver.
    pub fn sat_solver(self, solver: Solver) -> Prover {
        Prover { solver, ..self }
    }

    /// How long each property or `check-sat` may take.
    pub fn timeout(self, timeout: Duration) -> Prover {
        Prover {
            timeout: Some(timeout),
            ..self
        }
    }

    fn engines(&self) -> Engines {
        Engines {
            backend: self.backend.clone(),
            searcher: Some(Arc::new(self.clone())),
            depth: self.options.depth,
            timeout: self.timeout,
        }
    }

    /// The search runs out of memory a little early, so that its doing so ends nothing else.
    fn search_limits(&self, should_stop: &ShouldStop) -> Limits {
        Limits {
            cancel: Cancel::following(should_stop.clone()),
            max_memory: Some(memory_limit(&self.options.limits) / 5 * 4),
            ..self.options.limits.clone()
        }
    }
}
