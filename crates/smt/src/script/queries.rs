//! The commands that ask about the last answer: `get-model`, `get-value` and `get-info`.
//!
//! Scripts often ask for a model whatever the answer was. That gets an error response, and the
//! script goes on.

use super::scope::Checked;
use super::session::{LastAnswer, Session};
use super::terms::TermReader;
use crate::logic::quote_string;
use crate::model::Stuck;
use crate::sexp::Sexp;

const NO_MODEL: &str =
    "there is no model: the last answer was not sat, or the assertions have changed since";

/// The response to a command that fails.
pub fn error_response(message: &str) -> String {
    format!("(error {})", quote_string(message))
}

fn describe(stuck: Stuck) -> &'static str {
    match stuck {
        Stuck::Unsupported | Stuck::Open => {
            "a quantifier, a regular expression or an irrational number cannot be evaluated"
        }
        Stuck::Exhausted => "evaluation does not end, or takes too many steps",
        Stuck::Halted(_) => "evaluation was stopped",
    }
}

impl Session<'_> {
    pub(super) fn get_model(&mut self) {
        self.deliver(0);
        let should_stop = self.options.engines.start_clock(&self.should_stop());
        let definitions = match &mut self.last_answer {
            LastAnswer::Sat(model, functions) if !self.assertions.have_changed => {
                model.definitions(functions, &should_stop).map_err(describe)
            }
            _ => Err(NO_MODEL),
        };
        self.respond(
            definitions.map_or_else(error_response, |definitions| show_model(&definitions)),
        );
    }

    pub(super) fn get_value(&mut self, list: &Sexp) -> Checked<()> {
        let texts = list
            .list()
            .filter(|texts| !texts.is_empty())
            .ok_or_else(|| list.expected("a list of terms"))?;
        self.deliver(0);
        let mut witnesses = self.assertions.witnesses.clone();
        witnesses.retain(|(name, _)| self.scope.lookup(name).is_empty());
        let mut reader = TermReader::new(&mut self.scope, Vec::new());
        for (name, witness) in &witnesses {
            reader.bind(name, *witness);
        }
        let terms = texts
            .iter()
            .map(|text| reader.term(text, None))
            .collect::<Checked<Vec<_>>>()?;
        self.scope.check_reachable(&terms)?;
        let should_stop = self.options.engines.start_clock(&self.should_stop());
        let values: Result<Vec<String>, &str> = match &mut self.last_answer {
            LastAnswer::Sat(model, _) if !self.assertions.have_changed => {
                model.move_to(&self.scope.theory);
                terms
                    .into_iter()
                    .map(|term| {
                        model
                            .value(term, &should_stop)
                            .map(|value| model.theory.show(value))
                            .map_err(describe)
                    })
                    .collect()
            }
            _ => Err(NO_MODEL),
        };
        let response = values.map_or_else(error_response, |values| {
            let pairs: Vec<String> = texts
                .iter()
                .zip(values)
                .map(|(text, value)| format!("({text} {value})"))
                .collect();
            format!("({})", pairs.join(" "))
        });
        self.respond(response);
        Ok(())
    }

    pub(super) fn get_info(&mut self, keyword: &Sexp) {
        self.deliver(0);
        let keyword = keyword.to_string();
        let value = match (keyword.as_str(), &self.last_answer) {
            (":name", _) => quote_string("pleach"),
            (":version", _) => quote_string(env!("CARGO_PKG_VERSION")),
            (":assertion-stack-levels", _) => self.scope.level.to_string(),
            (":error-behavior", _) if self.options.continue_after_errors => {
                "continued-execution".into()
            }
            (":error-behavior", _) => "immediate-exit".into(),
            (":reason-unknown", LastAnswer::Unknown(reason)) => quote_string(reason),
            (":reason-unknown", _) => {
                return self.respond(error_response("the last answer was not unknown"));
            }
            _ => return self.respond("unsupported"),
        };
        self.respond(format!("({keyword} {value})"));
    }
}

/// The response to `get-model`.
pub fn show_model(definitions: &[String]) -> String {
    let lines: String = definitions
        .iter()
        .map(|definition| format!("  {definition}\n"))
        .collect();
    format!("(\n{lines})")
}
