//! A compiled constraint.

use crate::compile::{self, Problem};
use crate::error::Error;
use crate::options::Options;
use crate::runner::Runner;
use crate::source::Source;
use crate::watch::Watch;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// A constraint, compiled once. Clones share its bytecode and its native code, across threads too.
#[derive(Clone)]
pub struct Program {
    pub(crate) problem: Arc<Problem>,
    pub(crate) compile_time: Duration,
}

impl Program {
    /// Checks the source, and compiles the entry with its unknown.
    pub fn compile(source: &Source, options: &Options) -> Result<Program, Error> {
        let (started, watch) = (Instant::now(), Watch::new(&options.limits));
        let problem = compile::on_deep_stack(|| {
            Problem::compile(source.load(&watch)?, options, None, &watch)
        })?;
        Ok(Program {
            problem: Arc::new(problem),
            compile_time: started.elapsed(),
        })
    }

    /// A runner for one thread.
    pub fn runner(&self) -> Runner {
        Runner::new(self.clone())
    }

    /// Whether the entry has the type `P -> U -> Bool`, rather than `U -> Bool`.
    pub fn takes_parameter(&self) -> bool {
        self.problem.parameter.is_some()
    }

    /// The bytecode, for people to read.
    pub fn disassemble(&self) -> String {
        self.problem.code.module.disassemble()
    }
}
