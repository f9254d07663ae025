//! Decides when the work for one parameter is kept for the next.
//!
//! Only speed depends on these decisions. A kept solver carries the clauses of earlier parameters,
//! and holds each formula under an assumption, which simplifies less than a fact does. So keeping
//! pays only if the next formula is mostly the same gates, and even then the clock has the last word.

use std::time::Duration;

/// Whether a runner keeps its circuit, memo table and learned clauses from parameter to parameter.
///
/// It changes the time that a search takes, and which of several solutions comes first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Incremental {
    /// While the formulas share most of their gates, and keeping them proves faster.
    #[default]
    Auto,
    /// Until what is left from earlier parameters outweighs what is in use.
    On,
    /// Never, so that a solution depends on its parameter alone.
    Off,
}

/// Less work than this is not worth a trial.
const WORK_BEFORE_TRIAL: Duration = Duration::from_millis(10);
/// So many kept searches make a fair comparison with fresh ones.
const TRIAL_LENGTH: u32 = 8;

#[derive(Clone, Copy, Default)]
struct Tally {
    count: u32,
    time: Duration,
}

impl Tally {
    fn mean(self) -> Duration {
        self.time / self.count.max(1)
    }
}

/// How much an engine holds.
#[derive(Clone, Copy, Default)]
pub(super) struct Load {
    /// Gates and values.
    pub machine: usize,
    /// Variables and clauses.
    pub solver: usize,
}

impl Load {
    /// Dead clauses slow every call of the solver, but dead values cost only memory.
    pub fn outweighs(self, live: Load) -> bool {
        self.solver > 2 * live.solver + 256 || self.machine > 4 * live.machine + (1 << 15)
    }
}

#[derive(Default)]
pub(super) struct Policy {
    pub mode: Incremental,
    is_on_trial: bool,
    fresh: Tally,
    kept: Tally,
    /// The number of fresh searches at the last probe.
    probed_at: u32,
}

impl Policy {
    pub fn keeps(&self) -> bool {
        match self.mode {
            Incremental::Auto => self.is_on_trial,
            Incremental::On => true,
            Incremental::Off => false,
        }
    }

    /// Takes note of the time of a search.
    pub fn record(&mut self, time: Duration) {
        let tally = if self.is_on_trial {
            &mut self.kept
        } else {
            &mut self.fresh
        };
        tally.count = tally.count.saturating_add(1);
        tally.time += time;
        let allowed = self.fresh.mean() * self.kept.count.max(TRIAL_LENGTH);
        self.is_on_trial &= self.kept.time <= allowed;
    }

    /// If it is time to see how much of the next formula is there already, how long that may take.
    pub fn probe_budget(&mut self) -> Option<Duration> {
        let is_due = self.mode == Incremental::Auto
            && !self.is_on_trial
            && self.fresh.time >= WORK_BEFORE_TRIAL
            && self.fresh.count / 2 > self.probed_at.saturating_mul(2);
        is_due.then(|| {
            self.probed_at = self.fresh.count;
            self.fresh.time / 8
        })
    }

    pub fn begin_trial(&mut self) {
        (self.is_on_trial, self.kept) = (true, Tally::default());
    }

    pub fn end_trial(&mut self) {
        self.is_on_trial = false;
    }

    /// How long a kept solver may try before a fresh one takes over.
    pub fn patience(&self) -> Option<Duration> {
        self.is_on_trial
            .then(|| (self.fresh.mean() * 4).max(self.kept.time / 8) + WORK_BEFORE_TRIAL)
    }
}
