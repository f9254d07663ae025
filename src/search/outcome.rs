//! Asks the solver about one round, and tells a lack of solutions from a cut.

use super::Search;
use crate::error::{Error, ErrorKind};
use pleach_sat::solver::Verdict;
use pleach_sat::{Cnf, Model};
use pleach_vm::{OpenCut, Vm};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;

/// The solver's polls for a question that can be done without, besides one for each variable.
const PATIENCE: usize = 20_000;

pub(super) enum Outcome {
    Model(Model),
    /// There is none, whatever lies beyond the cuts.
    Exhausted,
    /// None was found while these cuts were shut.
    Cut(Vec<OpenCut>),
}

/// The cuts that the clauses mention, each with the assumption that keeps it shut.
pub(crate) fn shutting_assumptions(vm: &Vm, cnf: &Cnf) -> Vec<(OpenCut, i32)> {
    let shutting = |open: &OpenCut| Some((*open, -cnf.variable_of(open.selector)?));
    vm.open_cuts().iter().filter_map(shutting).collect()
}

impl Search<'_> {
    pub(super) fn solve(&mut self, assumptions: &[i32]) -> Result<Outcome, Error> {
        let outcome = match std::mem::take(&mut self.plainly_named) {
            named if named.is_empty() => self.solve_with_cuts_shut(assumptions)?,
            named => Outcome::Cut(named),
        };
        let Outcome::Cut(named) = &outcome else {
            return Ok(outcome);
        };
        // A solver may name cuts that it could have done without, so ask now and then, and before giving up.
        let is_stuck = !named.iter().any(|open| self.engine.vm.can_deepen(open));
        let rounds = self.statistics.rounds;
        let patience = (!is_stuck).then(|| self.patience().saturating_mul(rounds));
        if (is_stuck || rounds.is_power_of_two())
            && self.is_satisfiable(assumptions, patience)? == Some(false)
        {
            return Ok(Outcome::Exhausted);
        }
        Ok(outcome)
    }

    fn patience(&self) -> usize {
        PATIENCE + self.engine.cnf.variable_count()
    }

    fn solve_with_cuts_shut(&mut self, assumptions: &[i32]) -> Result<Outcome, Error> {
        let engine = &*self.engine;
        let mut cuts = shutting_assumptions(&engine.vm, &engine.cnf);
        let all: Vec<i32> = assumptions
            .iter()
            .copied()
            .chain(cuts.iter().map(|cut| cut.1))
            .collect();
        // Twelve different numbers among eight values are pigeons to a solver. If it takes long over
        // numbers that are crowded, they are widened without its proof that they must be.
        let is_any_crowded = cuts.iter().any(|cut| engine.vm.is_crowded(&cut.0));
        match self.is_satisfiable(&all, is_any_crowded.then(|| self.patience()))? {
            Some(true) => return Ok(Outcome::Model(self.engine.model())),
            Some(false) => cuts.retain(|cut| self.engine.solver.failed(cut.1)),
            None => cuts.retain(|cut| self.engine.vm.is_crowded(&cut.0)),
        }
        Ok(match cuts.is_empty() {
            true => Outcome::Exhausted,
            false => Outcome::Cut(cuts.iter().map(|cut| cut.0).collect()),
        })
    }

    /// `None` if the solver has asked whether to stop more than `patience` times. That is counted
    /// instead of time so that every run makes the same choices.
    fn is_satisfiable(
        &mut self,
        assumptions: &[i32],
        patience: Option<usize>,
    ) -> Result<Option<bool>, Error> {
        let started = Instant::now();
        let (mut hook, polls) = (self.engine.hook(&self.watch), Arc::new(AtomicUsize::new(0)));
        if let Some(patience) = patience {
            let polls = polls.clone();
            hook = Arc::new(move || polls.fetch_add(1, Ordering::Relaxed) >= patience || hook());
        }
        let verdict = self.engine.solver.solve(assumptions, &hook);
        self.statistics.solve += started.elapsed();
        match verdict {
            Verdict::Sat => Ok(Some(true)),
            Verdict::Unsat => Ok(Some(false)),
            Verdict::Unknown
                if patience.is_some_and(|most| polls.load(Ordering::Relaxed) > most) =>
            {
                Ok(None)
            }
            Verdict::Unknown => Err(self.watch.error().unwrap_or_else(|| {
                let what = self.engine.solver.fault().unwrap_or("gave up");
                Error::new(
                    ErrorKind::Solver,
                    format!(
                        "the solver `{}` gave no answer: {what}",
                        self.engine.kind.signature()
                    ),
                )
            })),
        }
    }
}
