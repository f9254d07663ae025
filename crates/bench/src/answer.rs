//! The answers that a run gives or is expected to give, and when two of them contradict.
//!
//! `unknown` and `error` contradict nothing: not answering is never a wrong answer.

use serde::{Deserialize, Serialize};
use std::fmt;
use std::str::FromStr;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    Sat,
    Unsat,
    /// With the objective's value, if it is stated.
    Optimal(Option<String>),
    Proved,
    Refuted,
    Unknown,
    Error,
}

impl Answer {
    /// Whether a model exists. A property is refuted by a model of its negation.
    fn has_model(&self) -> Option<bool> {
        match self {
            Answer::Sat | Answer::Optimal(_) | Answer::Refuted => Some(true),
            Answer::Unsat | Answer::Proved => Some(false),
            Answer::Unknown | Answer::Error => None,
        }
    }

    pub(crate) fn is_decided(&self) -> bool {
        self.has_model().is_some()
    }

    pub(crate) fn contradicts(&self, other: &Answer) -> bool {
        if let (Answer::Optimal(Some(mine)), Answer::Optimal(Some(theirs))) = (self, other) {
            return mine != theirs;
        }
        matches!((self.has_model(), other.has_model()), (Some(mine), Some(theirs)) if mine != theirs)
    }
}

impl FromStr for Answer {
    type Err = String;

    fn from_str(text: &str) -> Result<Answer, String> {
        let word = text.trim().to_ascii_lowercase();
        if let Some(("optimal", objective)) = word.split_once('=') {
            return Ok(Answer::Optimal(Some(objective.trim().to_owned())));
        }
        Ok(match word.as_str() {
            "sat" | "satisfiable" => Answer::Sat,
            "unsat" | "unsatisfiable" => Answer::Unsat,
            "optimal" => Answer::Optimal(None),
            "proved" => Answer::Proved,
            "refuted" => Answer::Refuted,
            "unknown" | "indeterminate" => Answer::Unknown,
            "error" => Answer::Error,
            _ => {
                return Err(format!(
                    "`{text}` is not an answer; write sat, unsat, optimal, optimal=VALUE, proved, \
                     refuted or unknown"
                ));
            }
        })
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Answer::Sat => "sat",
            Answer::Unsat => "unsat",
            Answer::Optimal(None) => "optimal",
            Answer::Optimal(Some(objective)) => return write!(formatter, "optimal={objective}"),
            Answer::Proved => "proved",
            Answer::Refuted => "refuted",
            Answer::Unknown => "unknown",
            Answer::Error => "error",
        })
    }
}

/// One answer for each parameter, property or `check-sat`, in order. Written with commas.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Answers(pub Vec<Answer>);

impl TryFrom<String> for Answers {
    type Error = String;

    fn try_from(text: String) -> Result<Answers, String> {
        let answers = text.split_terminator(',').map(str::parse);
        Ok(Answers(answers.collect::<Result<_, _>>()?))
    }
}

impl From<Answers> for String {
    fn from(answers: Answers) -> String {
        let words: Vec<String> = answers.0.iter().map(Answer::to_string).collect();
        words.join(",")
    }
}
