//! The JSON lines and the figures that `solve` and `batch` write.

use super::Exit;
use pleach::{Answer, Error, Statistics};
use serde_json::json;
use std::fmt;

/// How a search ended.
pub enum Status {
    Sat,
    Optimal,
    Unsat,
    Failed(Error),
}

/// A JSON object that is built as text, because a value may be nested too deep for a tree.
#[derive(Default)]
pub struct Line(String);

impl Line {
    /// Adds a member whose value is JSON already.
    pub fn raw(mut self, key: &str, json: impl fmt::Display) -> Line {
        let comma = if self.0.is_empty() { "" } else { "," };
        self.0 += &format!("{comma}\"{key}\":{json}");
        self
    }

    pub fn text(self, key: &str, text: &str) -> Line {
        self.raw(key, json!(text))
    }

    pub fn solution(self, answer: &Answer) -> Line {
        self.text("solution", &answer.to_string())
            .raw("value", answer.json())
    }

    pub fn objective(self, best: Option<&Answer>) -> Line {
        best.and_then(Answer::objective)
            .into_iter()
            .fold(self, |line, value| line.raw("objective", value))
    }

    pub fn status(self, status: &Status) -> Line {
        let line = self.text("status", status.name());
        match status {
            Status::Failed(error) if error.kind().is_undecided() => {
                line.text("reason", error.message().summary())
            }
            Status::Failed(error) => line.text("message", error.message().summary()),
            Status::Sat | Status::Optimal | Status::Unsat => line,
        }
    }

    pub fn statistics(self, statistics: &Statistics) -> Line {
        let figures = Line::default()
            .raw("variables", statistics.variables)
            .raw("clauses", statistics.clauses)
            .raw(
                "compile_s",
                format_args!("{:.6}", statistics.compile.as_secs_f64()),
            )
            .raw(
                "encode_s",
                format_args!("{:.6}", statistics.encode.as_secs_f64()),
            )
            .raw(
                "solve_s",
                format_args!("{:.6}", statistics.solve.as_secs_f64()),
            )
            .raw("jitted", statistics.jitted)
            .raw("gates", statistics.gates)
            .raw("rounds", statistics.rounds);
        self.raw("stats", figures)
    }
}

impl fmt::Display for Line {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{{{}}}", self.0)
    }
}

impl Status {
    pub fn name(&self) -> &'static str {
        match self {
            Status::Sat => "sat",
            Status::Optimal => "optimal",
            Status::Unsat => "unsat",
            Status::Failed(error) if error.kind().is_undecided() => "unknown",
            Status::Failed(_) => "error",
        }
    }

    pub fn exit(&self) -> Exit {
        match self {
            Status::Sat | Status::Optimal => Exit::Yes,
            Status::Unsat => Exit::No,
            Status::Failed(error) => Exit::of(error),
        }
    }
}

/// The figures, for people.
pub fn table(statistics: &Statistics) -> String {
    let seconds = |duration: std::time::Duration| format!("{:.4} s", duration.as_secs_f64());
    let rows = [
        ("variables", statistics.variables.to_string()),
        ("clauses", statistics.clauses.to_string()),
        ("gates", statistics.gates.to_string()),
        ("vm memory", format!("{} KiB", statistics.memory >> 10)),
        ("rounds", statistics.rounds.to_string()),
        ("jitted", statistics.jitted.to_string()),
        ("compile", seconds(statistics.compile)),
        ("encode", seconds(statistics.encode)),
        ("solve", seconds(statistics.solve)),
    ];
    rows.map(|(name, figure)| format!("{name:<10} {figure}"))
        .join("\n")
}
