//! Counts the results of a batch, for the progress bar, the summary and the exit status.

use crate::cli::Exit;
use pleach::Statistics;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

const STATUSES: [&str; 5] = ["sat", "optimal", "unsat", "unknown", "error"];

#[derive(Default)]
pub struct Tally(Mutex<Counts>);

#[derive(Default)]
struct Counts {
    by_status: [u64; STATUSES.len()],
    resumed: u64,
    incremental: u64,
    totals: Statistics,
}

impl Counts {
    fn add(&mut self, status: &str) {
        let known = STATUSES.iter().position(|&known| known == status);
        self.by_status[known.unwrap_or(STATUSES.len() - 1)] += 1;
    }
}

impl Tally {
    fn counts(&self) -> MutexGuard<'_, Counts> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn count(&self, status: &str, statistics: &Statistics) {
        let mut counts = self.counts();
        counts.add(status);
        counts.incremental += u64::from(statistics.is_incremental);
        let totals = &mut counts.totals;
        totals.variables += statistics.variables;
        totals.clauses += statistics.clauses;
        totals.rounds += statistics.rounds;
        totals.encode += statistics.encode;
        totals.solve += statistics.solve;
        totals.gates = totals.gates.max(statistics.gates);
        totals.memory = totals.memory.max(statistics.memory);
        totals.jitted = totals.jitted.max(statistics.jitted);
        totals.compile = totals.compile.max(statistics.compile);
    }

    pub fn count_resumed(&self, status: &str) {
        let mut counts = self.counts();
        counts.add(status);
        counts.resumed += 1;
    }

    pub fn finished(&self) -> u64 {
        self.counts().by_status.iter().sum()
    }

    pub fn totals(&self) -> Statistics {
        self.counts().totals
    }

    /// Such as `7 sat, 2 unsat`.
    pub fn statuses(&self) -> String {
        let counted = self.counts().by_status.into_iter().zip(STATUSES);
        let present = counted.filter(|&(count, _)| count > 0);
        let parts: Vec<String> = present
            .map(|(count, name)| format!("{count} {name}"))
            .collect();
        parts.join(", ")
    }

    pub fn summary(&self, elapsed: Duration) -> String {
        let seconds = elapsed.as_secs_f64();
        let mut text = match self.finished() {
            0 => return "no parameters were answered".to_owned(),
            1 => format!("1 parameter in {seconds:.2} s: "),
            count => format!("{count} parameters in {seconds:.2} s: "),
        };
        text += &self.statuses();
        let counts = self.counts();
        for (count, what) in [
            (counts.resumed, "were in the file already"),
            (counts.incremental, "shared a solver"),
        ] {
            if count > 0 {
                text += &format!("; {count} {what}");
            }
        }
        text
    }

    pub fn exit(&self) -> Exit {
        match self.counts().by_status {
            [.., 0, 0] => Exit::Yes,
            [.., 0] => Exit::Undecided,
            _ => Exit::BadInput,
        }
    }
}
