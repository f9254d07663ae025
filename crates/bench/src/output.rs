//! Reads the answers out of what a run printed: Pleach's JSON Lines, or a solver's plain words.
//!
//! A word counts only if it stands alone, so a model or a message that mentions `sat` is no answer.

use crate::answer::Answer;
use crate::record::Figures;
use serde::Deserialize;
use serde_json::value::RawValue;
use std::io::{self, BufRead};
use std::ops::Add;

#[derive(Default)]
pub struct Output {
    pub answers: Vec<Answer>,
    pub figures: Figures,
    /// The first reason given for an unknown answer or an error.
    pub message: Option<String>,
}

#[derive(Deserialize)]
struct StatusLine<'a> {
    status: String,
    /// Kept as text, because it may have any number of digits.
    #[serde(borrow)]
    objective: Option<&'a RawValue>,
    stats: Option<Figures>,
    reason: Option<String>,
    message: Option<String>,
}

impl Output {
    pub fn read(printed: impl BufRead) -> io::Result<Output> {
        let mut output = Output::default();
        for line in printed.split(b'\n') {
            let line = line?;
            let line = String::from_utf8_lossy(line.trim_ascii());
            if let Ok(status) = serde_json::from_str(&line) {
                output.add(status);
            } else if line.starts_with("(error ") {
                output.message.get_or_insert(line.into_owned());
            } else {
                let word = line.strip_prefix("s ").or(line.rsplit('\t').next());
                output
                    .answers
                    .extend(word.and_then(|word| word.parse().ok()));
            }
        }
        Ok(output)
    }

    fn add(&mut self, line: StatusLine) {
        self.answers
            .push(match line.status.parse().unwrap_or(Answer::Error) {
                Answer::Optimal(None) => Answer::Optimal(
                    line.objective
                        .map(|raw| raw.get().trim_matches('"').to_owned()),
                ),
                answer => answer,
            });
        self.message = self.message.take().or(line.message).or(line.reason);
        let (total, more) = (&mut self.figures, line.stats.unwrap_or_default());
        total.variables = sum(total.variables, more.variables);
        total.clauses = sum(total.clauses, more.clauses);
        total.encode_s = sum(total.encode_s, more.encode_s);
        total.solve_s = sum(total.solve_s, more.solve_s);
        // A program is compiled once, however many lines say so.
        total.compile_s = total.compile_s.or(more.compile_s);
    }
}

fn sum<Number: Add<Output = Number>>(
    total: Option<Number>,
    more: Option<Number>,
) -> Option<Number> {
    total.into_iter().chain(more).reduce(Add::add)
}
