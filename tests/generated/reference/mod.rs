//! The right answers for a generated program, by running its constraint on every candidate.

mod evaluate;
mod library;
mod matching;
mod names;
mod primitives;

pub use library::Library;

use crate::syntax::{Goal, Program};
use bumpalo::Bump;
use evaluate::{Evaluator, Lazy, Stop};
use names::Globals;
use std::collections::BTreeMap;

const MOST_CANDIDATES: usize = 160;
const STEPS_FOR_CANDIDATES: u32 = 40_000;
const STEPS_FOR_A_VERDICT: u32 = 5_000;

#[derive(Clone, Copy, Debug)]
pub struct Verdict {
    pub is_solution: bool,
    /// An `Int` wrapped on the way, which Pleach must report if it matters.
    pub has_overflowed: bool,
    pub objective: Option<i128>,
}

/// The verdict on each candidate, as it is shown, for one parameter.
pub struct Expected {
    pub parameter: String,
    pub verdicts: BTreeMap<String, Verdict>,
}

impl Expected {
    pub fn solutions(&self) -> impl Iterator<Item = (&String, &Verdict)> {
        self.verdicts
            .iter()
            .filter(|(_, verdict)| verdict.is_solution)
    }

    pub fn is_trivial(&self) -> bool {
        [0, self.verdicts.len()].contains(&self.solutions().count())
    }

    pub fn has_overflowed(&self) -> bool {
        self.verdicts.values().any(|verdict| verdict.has_overflowed)
    }
}

/// `None` if the evaluator gives up, or the first parameter's answers are not wanted.
pub fn brute_force(
    library: &Library,
    program: &Program,
    is_wanted: impl Fn(&Expected) -> bool,
) -> Option<Vec<Expected>> {
    let (arena, globals) = (Bump::new(), Globals::new(library, program));
    let evaluator = Evaluator {
        arena: &arena,
        globals: &globals,
        fuel: STEPS_FOR_CANDIDATES.into(),
        has_overflowed: false.into(),
    };
    let mut answers = Vec::new();
    for parameter in evaluator
        .elements(evaluator.global("parameters").ok()?)
        .ok()?
    {
        answers.push(evaluator.expected(parameter).ok()?);
        if !is_wanted(&answers[0]) {
            return None;
        }
    }
    Some(answers)
}

impl<'a> Evaluator<'a> {
    fn expected(&'a self, parameter: Lazy<'a>) -> Result<Expected, Stop> {
        self.fuel.set(STEPS_FOR_CANDIDATES);
        self.has_overflowed.set(false);
        let shown_parameter = self.show(parameter, false)?;
        let candidates = self.elements(self.call("candidates", &[parameter])?)?;
        if candidates.len() > MOST_CANDIDATES {
            return Err(Stop::GaveUp);
        }
        let shown = candidates
            .into_iter()
            .map(|candidate| Ok((self.show(candidate, false)?, candidate)));
        let distinct = shown.collect::<Result<BTreeMap<_, _>, Stop>>()?;
        if self.has_overflowed.get() {
            return Err(Stop::GaveUp);
        }
        let verdicts = distinct
            .into_iter()
            .map(|(text, candidate)| Ok((text, self.verdict(parameter, candidate)?)));
        Ok(Expected {
            parameter: shown_parameter,
            verdicts: verdicts.collect::<Result<_, Stop>>()?,
        })
    }

    fn verdict(&'a self, parameter: Lazy<'a>, candidate: Lazy<'a>) -> Result<Verdict, Stop> {
        self.fuel.set(STEPS_FOR_A_VERDICT);
        self.has_overflowed.set(false);
        let is_solution = match self.call("constraint", &[parameter, candidate]) {
            Ok(result) => result.is("True"),
            Err(Stop::Undefined) => false,
            Err(Stop::GaveUp) => return Err(Stop::GaveUp),
        };
        let mut objective = None;
        if is_solution && self.globals.program.goal != Goal::All {
            objective = Some(self.call("objective", &[parameter, candidate])?.integer().0);
        }
        Ok(Verdict {
            is_solution,
            has_overflowed: self.has_overflowed.get(),
            objective,
        })
    }
}
