//! A generated program with its right answers.

use crate::choices::Choices;
use crate::generate;
use crate::reference::{self, Expected, Library};
use crate::syntax::{Goal, Name, Space};

/// One seed in so many keeps a program of which every candidate, or none, is a solution.
const TRIVIAL_EVERY: u64 = 16;

/// It keeps no syntax tree, since thousands of them would slow the allocator down.
pub struct Case {
    text: String,
    /// The types of the parameter and of the unknown.
    pub arguments: [String; 2],
    pub own_types: Vec<Name>,
    pub space: Space,
    pub goal: Goal,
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
        Some(Case {
            text: program.text(),
            arguments: program.arguments.map(|argument| argument.to_string()),
            own_types: program.types.into_iter().map(|data| data.name).collect(),
            space: program.space,
            goal: program.goal,
            expected,
        })
    }

    pub fn source(&self, module: &str) -> String {
        format!(
            "{{-# LANGUAGE BangPatterns, ScopedTypeVariables #-}}\nmodule {module} where\n{}",
            self.text
        )
    }

    /// The source, after a comment that says how to run it.
    pub fn described(&self) -> String {
        let Case { space, goal, .. } = self;
        format!("-- {space:?}, {goal:?}\n{}", self.source("Generated"))
    }

    pub fn can_crash(&self) -> bool {
        let mut verdicts = self
            .expected
            .iter()
            .flat_map(|expected| expected.verdicts.values());
        verdicts.any(|verdict| verdict.is_undefined) && !self.has_overflowed()
    }

    pub fn has_overflowed(&self) -> bool {
        self.expected.iter().any(Expected::has_overflowed)
    }
}
