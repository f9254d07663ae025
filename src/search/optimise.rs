//! Chooses which value of the objective to ask for next.
//!
//! The step doubles while the solver keeps succeeding, and the gap is halved once it has failed.
//! So a range of 2^64 takes some 128 calls, even from a solver that improves by as little as it may.

use super::Engine;
use num_bigint::BigInt;
use num_traits::One;
use pleach_front::datum::Datum;
use pleach_sat::Lit;
use pleach_vm::{Halt, Handle};

/// Costs are to be minimised. A value to maximise has its negation as its cost.
#[derive(Default)]
pub(super) struct Bounds {
    best: Option<BigInt>,
    /// No solution costs this much or less.
    impossible: Option<BigInt>,
    /// How far below the best the target is.
    step: BigInt,
    successes: u32,
}

/// Proofs near the optimum are the dear part, so small gains are taken one by one at first.
const MODEST_STEPS: u32 = 4;

fn is_maximum(engine: &Engine) -> bool {
    engine
        .problem
        .options
        .objective
        .as_ref()
        .is_some_and(|objective| objective.is_maximum)
}

impl Bounds {
    fn target(&self) -> Option<BigInt> {
        Some(self.best.as_ref()? - &self.step)
    }

    /// Where the objective may reach the target. `None` before the first solution.
    pub fn goal(&self, engine: &mut Engine, objective: Handle) -> Result<Option<Lit>, Halt> {
        let Some(target) = self.target() else {
            return Ok(None);
        };
        let (is_maximum, too_dear) = (is_maximum(engine), target + BigInt::one());
        let limit: BigInt = if is_maximum { -too_dear } else { too_dear };
        let limit = engine.vm.import(&Datum {
            cells: vec![limit.into()],
        })?;
        let (lower, upper) = if is_maximum {
            (limit, objective)
        } else {
            (objective, limit)
        };
        let is_better = engine.vm.is_less(lower, upper)?;
        Ok(Some(engine.vm.rails_of(is_better).may_be_true))
    }

    /// Takes note of a solution. False if it is no better than the last.
    pub fn improve(&mut self, value: &BigInt, engine: &Engine) -> bool {
        let cost = if is_maximum(engine) {
            -value
        } else {
            value.clone()
        };
        if self.best.as_ref().is_some_and(|best| cost >= *best) {
            return false;
        }
        self.best = Some(cost);
        self.successes += 1;
        self.step = if self.successes <= MODEST_STEPS {
            BigInt::one()
        } else {
            &self.step * 2
        };
        self.halve_the_gap();
        true
    }

    /// Takes note that the target is out of reach. False if the best is then the optimum.
    pub fn exclude_target(&mut self) -> bool {
        let was_bold = self.step > BigInt::one();
        self.impossible = self.target();
        self.halve_the_gap();
        was_bold
    }

    /// Asks for the least improvement. False if that was asked for already.
    pub fn retreat(&mut self) -> bool {
        std::mem::replace(&mut self.step, BigInt::one()) > BigInt::one()
    }

    fn halve_the_gap(&mut self) {
        if let (Some(best), Some(impossible)) = (&self.best, &self.impossible) {
            self.step = BigInt::one().max((best - impossible) / 2);
        }
    }
}
