//! Hands out the inputs that are this run's to solve: those of its shard that have no answer yet.

use super::inputs::{Input, Inputs};
use super::tally::Tally;
use pleach_bench::shard::Shard;
use serde::Deserialize;
use std::collections::HashMap;
use std::iter::Enumerate;
use std::sync::Arc;

/// What matters of a line in the file that is resumed.
#[derive(Deserialize)]
pub struct Recorded {
    id: String,
    digest: String,
    status: String,
}

/// The statuses of the recorded lines, by id and digest. A file may be named more than once.
#[derive(Default)]
pub struct Answered(HashMap<(String, String), Vec<String>>);

impl Answered {
    pub fn add(&mut self, line: Recorded) {
        let statuses = self.0.entry((line.id, line.digest)).or_default();
        statuses.reserve_exact(1);
        statuses.push(line.status);
    }
}

pub struct Job {
    /// The place of its line in this run's output.
    pub place: u64,
    pub input: Input,
    /// The input's digest, if results go to a file.
    pub digest: Option<String>,
}

pub struct Queue {
    inputs: Enumerate<Inputs>,
    shard: Shard,
    /// `None` if results do not go to a file.
    answered: Option<Answered>,
    tally: Arc<Tally>,
    handed_out: u64,
}

impl Queue {
    pub fn new(
        inputs: Inputs,
        shard: Shard,
        answered: Option<Answered>,
        tally: Arc<Tally>,
    ) -> Queue {
        Queue {
            inputs: inputs.enumerate(),
            shard,
            answered,
            tally,
            handed_out: 0,
        }
    }

    fn take_answer(&mut self, id: &str, digest: Option<&str>) -> Option<String> {
        let key = (id.to_owned(), digest?.to_owned());
        self.answered.as_mut()?.0.get_mut(&key)?.pop()
    }
}

impl Iterator for Queue {
    type Item = Job;

    fn next(&mut self) -> Option<Job> {
        loop {
            let (_, input) = self.inputs.find(|item| self.shard.contains(item.0))?;
            let digest = self.answered.is_some().then(|| input.digest());
            if let Some(status) = self.take_answer(&input.id, digest.as_deref()) {
                self.tally.count_resumed(&status);
                continue;
            }
            let place = self.handed_out;
            self.handed_out += 1;
            return Some(Job {
                place,
                input,
                digest,
            });
        }
    }
}
