//! The right answers for a generated program, by running its constraint on every candidate.

mod allocators;
mod evaluate;
mod library;
mod matching;
mod names;
mod primitives;

pub use library::Library;

use crate::syntax::{Goal, Program, Space};
use bumpalo::Bump;
use evaluate::{Evaluator, Lazy, Stop};
use names::Globals;
use std::collections::{BTreeMap, BTreeSet};

const PROBES: usize = 8;
const STEPS_FOR_CANDIDATES: u32 = 6_000;
const STEPS_FOR_A_VERDICT: u32 = 3_000;

#[derive(Clone, Copy, Debug)]
pub struct Verdict {
    pub is_solution: bool,
    pub is_undefined: bool,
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

    pub fn has_overflowed(&self) -> bool {
        self.verdicts.values().any(|verdict| verdict.has_overflowed)
    }
}

/// `None` if the evaluator gives up, or the first parameter's answers are trivial and must not be.
pub fn brute_force(
    library: &Library,
    program: &Program,
    may_be_trivial: bool,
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
        let is_picky = !may_be_trivial && answers.is_empty();
        let text = evaluator.show(parameter, false).ok()?;
        if answers
            .iter()
            .all(|earlier: &Expected| earlier.parameter != text)
        {
            answers.push(evaluator.expected(parameter, text, is_picky).ok()?);
        }
    }
    Some(answers)
}

impl<'a> Evaluator<'a> {
    fn expected(
        &'a self,
        parameter: Lazy<'a>,
        shown_parameter: String,
        is_picky: bool,
    ) -> Result<Expected, Stop> {
        self.fuel.set(STEPS_FOR_CANDIDATES);
        self.has_overflowed.set(false);
        let candidates = self.candidates(self.call("candidates", &[parameter])?)?;
        if is_picky && self.looks_trivial(parameter, &candidates)? {
            return Err(Stop::GaveUp);
        }
        let mut distinct = BTreeMap::new();
        for candidate in candidates {
            distinct.extend(
                self.shown_if_total(candidate)?
                    .map(|text| (text, candidate)),
            );
        }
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

    /// A solution is shown whole, so a value with an undefined part is none.
    fn shown_if_total(&'a self, value: Lazy<'a>) -> Result<Option<String>, Stop> {
        self.fuel.set(STEPS_FOR_A_VERDICT);
        match self.show(value, false) {
            Err(Stop::Undefined) => Ok(None),
            shown => shown.map(Some),
        }
    }

    /// Whether the result is the same on some candidates that are spread over the space.
    fn looks_trivial(&'a self, parameter: Lazy<'a>, candidates: &[Lazy<'a>]) -> Result<bool, Stop> {
        let mut results = BTreeSet::new();
        // An odd stride does not keep to one value of the last `Bool`.
        for &candidate in candidates.iter().step_by((candidates.len() / PROBES) | 1) {
            results.insert(if self.globals.program.is_graph {
                self.shown_if_total(self.delay(move || self.call("snd", &[candidate])))?
            } else {
                self.verdict(parameter, candidate)?
                    .is_solution
                    .then(String::new)
            });
            if results.len() > 1 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn verdict(&'a self, parameter: Lazy<'a>, candidate: Lazy<'a>) -> Result<Verdict, Stop> {
        self.fuel.set(STEPS_FOR_A_VERDICT);
        let had_overflowed = self.has_overflowed.replace(false);
        let (is_solution, is_undefined) = match self.call("constraint", &[parameter, candidate]) {
            Ok(result) => (result.is("True"), false),
            Err(Stop::Undefined) => (false, true),
            Err(Stop::GaveUp) => return Err(Stop::GaveUp),
        };
        let mut objective = None;
        if is_solution && self.globals.program.goal != Goal::All {
            objective = Some(self.call("objective", &[parameter, candidate])?.integer().0);
        }
        // Beyond its bound an unknown is ruled out by exact arithmetic, in which nothing wraps.
        if is_solution
            && self.has_overflowed.get()
            && self.globals.program.space == Space::WholeType
        {
            return Err(Stop::GaveUp);
        }
        Ok(Verdict {
            is_solution,
            is_undefined,
            has_overflowed: self.has_overflowed.replace(had_overflowed),
            objective,
        })
    }
}
