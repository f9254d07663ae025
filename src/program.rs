//! A compiled constraint.

use crate::compile::{self, Problem};
use crate::error::Error;
use crate::options::Options;
use crate::runner::Runner;
use crate::source::Source;
use crate::watch::Watch;
use sha2::{Digest, Sha256};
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

    /// A digest of the source, the modules that it imports, and the options that say what a
    /// solution is. It does not depend on where the files lie, on limits, or on the JIT.
    pub fn fingerprint(&self) -> String {
        let options = &self.problem.options;
        // Stored results depend on this text, so it must stay the same in every release.
        let objective = options.objective.as_ref();
        let question = serde_json::json!([
            options.entry,
            options.unknown,
            options.depth,
            objective.map(|objective| (&objective.expression, objective.is_maximum)),
            options.param_space
        ])
        .to_string();
        let files = self.problem.frontend.program().sources.files();
        let texts = files
            .iter()
            .filter(|file| !file.is_library)
            .map(|file| &*file.text);
        let mut hasher = Sha256::new();
        for text in texts.chain([question.as_str()]) {
            hasher.update(Sha256::digest(text));
        }
        format!("{:x}", hasher.finalize())
    }

    /// The bytecode, for people to read.
    pub fn disassemble(&self) -> String {
        self.problem.code.module.disassemble()
    }
}
