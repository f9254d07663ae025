//! What is kept of one run: a line of the log.
//!
//! Renaming or removing a field, or changing its meaning, needs a new [`FORMAT_VERSION`].

use crate::answer::Answers;
use crate::error::{Error, read_text};
use crate::journal::Stamp;
use serde::{Deserialize, Serialize};
use std::path::Path;

pub(crate) const FORMAT_VERSION: u32 = 1;

/// From best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Outcome {
    Solved,
    /// The run ended in time, but left a question open.
    Unknown,
    Timeout,
    Memout,
    /// The run could not start, crashed, or reported an error.
    Error,
    /// An answer contradicts the expected one.
    Wrong,
}

impl Outcome {
    pub fn name(self) -> &'static str {
        match self {
            Outcome::Solved => "solved",
            Outcome::Unknown => "unknown",
            Outcome::Timeout => "timeout",
            Outcome::Memout => "memout",
            Outcome::Error => "error",
            Outcome::Wrong => "wrong",
        }
    }
}

/// What a run says about itself in `stats`, summed over its answers.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Figures {
    pub variables: Option<u64>,
    pub clauses: Option<u64>,
    pub compile_s: Option<f64>,
    pub encode_s: Option<f64>,
    pub solve_s: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    pub instance: String,
    pub contender: String,
    /// Counts from 0, and is the run's `{seed}`.
    pub repeat: u32,
    pub status: Outcome,
    pub answers: Answers,
    pub wall_s: f64,
    pub cpu_s: f64,
    pub timeout_s: f64,
    pub peak_memory_kib: u64,
    #[serde(flatten)]
    pub figures: Figures,
    /// Why the run is wrong, failed or is unknown.
    pub message: Option<String>,
}

impl Record {
    /// The record as a JSON object on one line.
    pub(crate) fn json(&self) -> String {
        serde_json::to_string(self).expect("a record has only text and numbers")
    }

    /// The PAR-2 score: the time, or twice the limit if the run did not solve its instance.
    pub(crate) fn score(&self) -> f64 {
        match self.status {
            Outcome::Solved => self.wall_s,
            _ => 2.0 * self.timeout_s,
        }
    }
}

/// The records of any manifest's log, but for an unfinished last line.
pub(crate) fn read_log(path: &Path) -> Result<Vec<Record>, Error> {
    let text = read_text(path)?;
    let mut records = Vec::new();
    for (line, number) in text.split_inclusive('\n').zip(1..) {
        let refusal = || Error::read(path, format!("line {number} is not a benchmark result"));
        match serde_json::from_str::<Stamp>(line) {
            Ok(Stamp {
                version: FORMAT_VERSION,
                ..
            }) => {
                records.push(serde_json::from_str(line).map_err(|_| refusal())?);
            }
            Ok(Stamp { version, .. }) => {
                let cause = format!("it is in format version {version}, not {FORMAT_VERSION}");
                return Err(Error::read(path, cause));
            }
            Err(_) if line.trim().is_empty() => {}
            Err(_) if !line.ends_with('\n') && !records.is_empty() => {}
            Err(_) => return Err(refusal()),
        }
    }
    Ok(records)
}
