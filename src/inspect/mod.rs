//! Questions about a formula other than for its solutions: how many, what it is, what it costs, why none.
//!
//! Each question gets a machine of its own, so none changes what a [`Runner`](crate::Runner) finds.

mod conflict;
mod count;
mod encoding;
mod hardware;
mod names;
mod oracle;
mod ports;
mod profile;
mod session;

pub use conflict::{Blame, Condition, Conflict};
pub use count::Count;
pub use encoding::Encoding;
pub use hardware::Hardware;
pub use profile::{Cost, FunctionCost, Profile};

use crate::compile::{Problem, on_deep_stack};
use crate::error::Error;
use crate::options::{Jit, Options, Purpose};
use crate::parameter::Parameter;
use crate::program::Program;
use crate::solver::Solver;
use crate::watch::Watch;
use pleach_front::Frontend;
use session::Session;
use std::sync::Arc;

/// Counts, exports, profiles and explains a [`Program`], within the limits that it was compiled with.
///
/// ```
/// use pleach::{Inspector, Options, Parameter, Program, Source};
///
/// let source = Source::from_text("Any.hs", "constraint :: [Bool] -> Bool\nconstraint = or");
/// let program = Program::compile(&source, &Options::new().unknown("listOf 70 complete"))?;
/// let count = Inspector::new(&program).count(&Parameter::none())?;
/// assert_eq!(count.to_string(), ((1u128 << 70) - 1).to_string());
/// # Ok::<(), pleach::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Inspector {
    program: Program,
    solver: Solver,
    max_nodes: usize,
    max_enumerated: u64,
}

impl Inspector {
    /// It uses the embedded solver.
    pub fn new(program: &Program) -> Inspector {
        Inspector {
            program: program.clone(),
            solver: Solver::default(),
            max_nodes: pleach_sat::count::DEFAULT_NODE_LIMIT,
            max_enumerated: 100_000,
        }
    }

    /// Chooses the SAT solver.
    pub fn solver(self, solver: Solver) -> Inspector {
        Inspector { solver, ..self }
    }

    /// The size of the decision diagram beyond which [`count`](Self::count) enumerates.
    pub fn max_nodes(self, max_nodes: usize) -> Inspector {
        Inspector { max_nodes, ..self }
    }

    /// The number of solutions beyond which [`count`](Self::count) gives up enumerating.
    pub fn max_enumerated(self, max_enumerated: u64) -> Inspector {
        Inspector {
            max_enumerated,
            ..self
        }
    }

    fn session(&self, parameter: &Parameter) -> Result<Session, Error> {
        let mut session = Session::open(self.program.problem.clone(), parameter, &self.solver)?;
        session.statistics.compile += self.program.compile_time;
        Ok(session)
    }

    /// A session on bytecode of its own, which is only interpreted and has no objective.
    fn private_session(&self, purpose: Purpose, parameter: &Parameter) -> Result<Session, Error> {
        let shared = &self.program.problem;
        let options = Options {
            purpose,
            jit: Jit::Off,
            objective: None,
            param_space: None,
            ..shared.options.clone()
        };
        let watch = Watch::new(&options.limits);
        let problem = on_deep_stack(|| {
            Problem::compile(Frontend::clone(&shared.frontend), &options, None, &watch)
        })?;
        let mut session = Session::open(Arc::new(problem), parameter, &self.solver)?;
        session.statistics.compile += self.program.compile_time;
        Ok(session)
    }
}
