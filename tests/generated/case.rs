//! A generated program with its right answers.

use crate::choices::Choices;
use crate::generate;
use crate::reference::{self, Expected, Library};
use crate::syntax::Program;

/// One seed in so many keeps a program of which every candidate, or none, is a solution.
const TRIVIAL_EVERY: u64 = 16;

pub struct Case {
    pub program: Program,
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
        let expected = reference::brute_force(library, &program, may_be_trivial)?;
        Some(Case { program, expected })
    }

    pub fn source(&self) -> String {
        self.program.source("Generated")
    }

    /// The source, after a comment that says how to run it.
    pub fn described(&self) -> String {
        let Program { space, goal, .. } = self.program;
        format!("-- {space:?}, {goal:?}\n{}", self.source())
    }

    pub fn has_overflowed(&self) -> bool {
        self.expected.iter().any(Expected::has_overflowed)
    }
}
