//! A generated program with its right answers, and the means to run it.

use crate::choices::Choices;
use crate::generate;
use crate::reference::{self, Expected, Library};
use crate::syntax::{Goal, Program, Space};
use pleach::{Error, Jit, Limits, Options, Source};
use std::time::{Duration, Instant};

/// One seed in so many keeps a program of which every candidate, or none, is a solution.
const TRIVIAL_EVERY: u64 = 16;

pub struct Case {
    pub program: Program,
    pub source: String,
    pub expected: Vec<Expected>,
}

impl Case {
    /// Draws programs until one is worth running, and gives the choices that made it.
    pub fn from_seed(library: &Library, seed: u64) -> (Case, Choices) {
        let mut seeds = fastrand::Rng::with_seed(seed);
        let may_be_trivial = seeds.u64(..TRIVIAL_EVERY) == 0;
        loop {
            let mut choices = Choices::from_seed(seeds.u64(..));
            if let Some(case) = Case::new(library, &mut choices, may_be_trivial) {
                return (case, choices);
            }
        }
    }

    pub fn new(library: &Library, choices: &mut Choices, may_be_trivial: bool) -> Option<Case> {
        let program = generate::program(library, choices);
        let expected = reference::brute_force(library, &program, |first| {
            may_be_trivial || !first.is_trivial()
        })?;
        Some(Case {
            source: program.source("Generated"),
            program,
            expected,
        })
    }

    pub fn options(&self, jit: Jit, patience: Duration) -> Options {
        let options = Options::new().jit(jit).limits(limits(patience));
        let options = match self.program.space {
            Space::Depth(depth) => options.depth(depth),
            Space::Allocator | Space::WholeType => options,
        };
        match self.program.goal {
            Goal::All => options,
            Goal::Minimize => options.minimize("objective"),
            Goal::Maximize => options.maximize("objective"),
        }
    }

    pub fn compile(&self, options: &Options) -> Result<pleach::Program, Error> {
        pleach::Program::compile(&Source::from_text("Generated.hs", &self.source), options)
    }
}

/// Far more than the programs need, and little enough that a runaway ends before the deadline.
fn limits(patience: Duration) -> Limits {
    let mut limits = Limits::default();
    limits.deadline = Some(Instant::now() + patience);
    limits.max_recursion = 2_000;
    limits.max_unfolding = 150;
    limits.max_gates = 60_000;
    limits
}
