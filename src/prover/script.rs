//! Runs a script in SMT-LIB, RADA or TIP, from a file or as its text arrives.

use super::Prover;
use crate::error::{Error, Message};
use crate::source::read_text;
use crate::watch::Watch;
use pleach_front::diagnostic::Severity;
use pleach_front::source::SourceMap;
use pleach_smt::{Answer, Event, Session, SessionOptions};
use std::path::Path;
use std::time::Duration;

/// How to run a script. Start from `ScriptOptions::default()` and set the fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ScriptOptions {
    /// How many `check-sat`s may be decided at once. Zero means one.
    pub jobs: usize,
    /// Report which catamorphisms are associative-commutative.
    pub classify: bool,
    /// Give each `sat` its model.
    pub models: bool,
    /// After an error, go on as if the command had not been given.
    pub continue_after_errors: bool,
}

/// The answer to a `check-sat` or a `prove`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ScriptAnswer {
    /// The assertions have a model, or the claim a counterexample.
    #[non_exhaustive]
    Sat {
        /// What `get-model` would print, if models were asked for.
        model: Option<String>,
        /// Pleach ran the assertions on the model. If not, the answer rests on the SMT solver.
        is_checked: bool,
    },
    /// The assertions have no model, or the claim holds.
    Unsat,
    /// With the reason.
    Unknown(String),
}

/// What a script gives, in the order of its commands.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Reply {
    /// An answer, and how long it took.
    Answer(ScriptAnswer, Duration),
    /// Any other response that SMT-LIB prescribes.
    Response(String),
    /// A line on the class of one catamorphism.
    Class(String),
    /// Something to know about the script or an answer.
    Warning(Message),
    /// A command failed.
    Error(Error),
}

/// A script that is being run.
pub struct Script<'a>(Session<'a>);

impl Script<'_> {
    /// Runs the commands that this text completes, and waits for their replies.
    pub fn feed(&mut self, text: &str) {
        self.0.feed(text);
    }

    /// Whether `exit` or an error has ended the script.
    pub fn is_over(&self) -> bool {
        self.0.is_over()
    }

    /// Runs the rest of the script.
    pub fn finish(self, text: &str) {
        self.0.finish(text);
    }
}

impl Prover {
    /// Starts a script. Messages call it `name`.
    pub fn script<'a>(
        &self,
        name: &str,
        options: &ScriptOptions,
        mut listener: impl FnMut(Reply) + 'a,
    ) -> Script<'a> {
        let options = SessionOptions {
            engines: self.engines(),
            limits: Watch::new(&self.options.limits).front_limits(),
            jobs: options.jobs,
            classify: options.classify,
            models: options.models,
            continue_after_errors: options.continue_after_errors,
        };
        Script(Session::new(name, options, move |event, sources| {
            listener(reply(event, sources))
        }))
    }

    /// Runs the script in a file. The error is for a file that cannot be read.
    pub fn run_script(
        &self,
        path: &Path,
        options: &ScriptOptions,
        listener: impl FnMut(Reply),
    ) -> Result<(), Error> {
        let text = read_text(path, self.options.limits.max_file_size)?;
        self.script(&path.display().to_string(), options, listener)
            .finish(&text);
        Ok(())
    }
}

fn reply(event: Event, sources: &SourceMap) -> Reply {
    match event {
        Event::Answer { answer, elapsed } => {
            let answer = match answer {
                Answer::Sat { model, is_checked } => ScriptAnswer::Sat { model, is_checked },
                Answer::Unsat => ScriptAnswer::Unsat,
                Answer::Unknown(reason) => ScriptAnswer::Unknown(reason),
            };
            Reply::Answer(answer, elapsed)
        }
        Event::Response(text) => Reply::Response(text),
        Event::Class(class) => Reply::Class(class.to_string()),
        Event::Diagnostic(warning) if warning.severity == Severity::Warning => {
            Reply::Warning(Message::new(&[warning], sources))
        }
        Event::Diagnostic(error) => Reply::Error(Error::from_diagnostics(&[error], sources)),
    }
}
