//! Decides whether what a search found agrees with brute force.
//!
//! A search may stop at a limit. What it found until then must still be right, and only a search
//! that ran to its end may claim that there is no more.

use crate::reference::Expected;
use crate::syntax::Goal;
use pleach::{Error, ErrorKind};

/// A wrong answer. Shrinking keeps the kind, so that it stays with one fault.
#[derive(Clone)]
pub struct Fault {
    pub kind: &'static str,
    pub detail: String,
}

pub fn require(
    holds: bool,
    kind: &'static str,
    detail: impl FnOnce() -> String,
) -> Result<(), Fault> {
    if holds {
        Ok(())
    } else {
        Err(Fault {
            kind,
            detail: detail(),
        })
    }
}

/// Whether an error only says that a limit was reached. Any other is a fault.
pub fn excuse(error: &Error) -> Result<(), Fault> {
    let is_limit = matches!(
        error.kind(),
        ErrorKind::Limit | ErrorKind::Timeout | ErrorKind::Memory
    );
    let kind = if error.kind() == ErrorKind::Input {
        "a refusal"
    } else {
        "a failure"
    };
    require(is_limit, kind, || error.to_string())
}

#[derive(Debug)]
pub struct Found {
    /// In the order found, each with its objective.
    pub solutions: Vec<(String, Option<String>)>,
    pub stopped_by: Option<Error>,
}

impl Found {
    /// Stops after one solution too many, in case there is no end to them.
    pub fn collect(
        search: impl Iterator<Item = Result<(String, Option<String>), Error>>,
        expected: &Expected,
    ) -> Found {
        let mut found = Found {
            solutions: Vec::new(),
            stopped_by: None,
        };
        for step in search.take(expected.verdicts.len() + 1) {
            match step {
                Ok(solution) => found.solutions.push(solution),
                Err(error) => found.stopped_by = Some(error),
            }
        }
        found
    }

    pub fn judge(&self, expected: &Expected, goal: Goal) -> Result<(), Fault> {
        let about = |value: &str| format!("{value}, for the parameter {}", expected.parameter);
        let gain = |objective: Option<i128>| {
            objective.map(|value| {
                if goal == Goal::Maximize {
                    value
                } else {
                    -value
                }
            })
        };
        let mut best = None;
        for (index, (value, objective)) in self.solutions.iter().enumerate() {
            let verdict = expected
                .verdicts
                .get(value)
                .filter(|verdict| verdict.is_solution);
            let verdict = verdict.ok_or_else(|| Fault {
                kind: "a wrong solution",
                detail: about(value),
            })?;
            require(
                self.solutions[..index]
                    .iter()
                    .all(|(earlier, _)| earlier != value),
                "a repeated solution",
                || about(value),
            )?;
            require(
                *objective == verdict.objective.map(|value| value.to_string()),
                "a wrong objective",
                || about(value),
            )?;
            require(
                goal == Goal::All || gain(verdict.objective) > best,
                "no improvement",
                || about(value),
            )?;
            best = gain(verdict.objective);
        }
        if let Some(error) = &self.stopped_by {
            return excuse(error);
        }
        for (value, verdict) in expected.solutions() {
            match goal {
                Goal::All => require(
                    self.solutions.iter().any(|(found, _)| found == value),
                    "a missing solution",
                    || about(value),
                )?,
                _ => require(gain(verdict.objective) <= best, "a missed optimum", || {
                    about(value)
                })?,
            }
        }
        Ok(())
    }
}
