//! A running script: takes its text as it arrives, and reports what each command gives.
//!
//! Obligations may be decided in parallel, but events always come out in the script's order.

use super::assertions::Assertions;
use super::queries::show_model;
use super::scope::{Scope, SymbolId};
use crate::decide::{Classification, Decision, Engines, Finding, Obligation};
use crate::logic::{FunctionId, Term};
use crate::model::Model;
use crate::sexp::SexpReader;
use pleach_front::diagnostic::{Diagnostic, Severity};
use pleach_front::limits::{Limits, ShouldStop};
use pleach_front::source::{SourceFile, SourceMap, Span};
use rustc_hash::FxHashSet;
use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

/// Places are 32-bit offsets.
const LONGEST_SCRIPT: usize = u32::MAX as usize;

#[derive(Clone, Default)]
pub struct SessionOptions {
    pub engines: Engines,
    pub limits: Limits,
    /// How many obligations may be decided at once. Zero means one.
    pub jobs: usize,
    /// Report the class of each recursive function, at the first `check-sat` after it.
    pub classify: bool,
    /// Give each `sat` its model.
    pub models: bool,
    /// After an error, go on as if the command had not been given.
    pub continue_after_errors: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    Sat {
        /// What `get-model` would print, if models were asked for.
        model: Option<String>,
        /// The evaluator ran the assertions on the model. If not, the answer rests on the solver.
        is_checked: bool,
    },
    Unsat,
    /// With the reason.
    Unknown(String),
}

#[derive(Clone, Debug)]
pub enum Event {
    /// The answer to a `check-sat` or `prove`.
    Answer {
        answer: Answer,
        elapsed: Duration,
    },
    /// Any other response that SMT-LIB prescribes, without a final newline.
    Response(String),
    Class(Classification),
    /// A warning, or the error of a command.
    Diagnostic(Diagnostic),
}

/// What an obligation's model must give values to.
pub(super) struct Question {
    pub functions: Vec<FunctionId>,
    /// Why a refutation would not answer the command.
    pub caveat: Option<&'static str>,
}

enum Pending {
    Ready(Event),
    Running(Question, JoinHandle<(Decision, Duration)>),
}

pub(super) enum LastAnswer {
    None,
    Sat(Box<Model>, Vec<FunctionId>),
    Unknown(String),
}

/// Receives each event, with the text in which its places lie.
pub type Listener<'a> = dyn FnMut(Event, &SourceMap) + 'a;

pub struct Session<'a> {
    pub(super) options: SessionOptions,
    pub(super) scope: Scope,
    pub(super) assertions: Assertions,
    pub(super) last_answer: LastAnswer,
    pub(super) classified: FxHashSet<SymbolId>,
    pub(super) prints_success: bool,
    pub(super) has_exited: bool,
    listener: Box<Listener<'a>>,
    name: Arc<str>,
    text: String,
    sources: SourceMap,
    reader: SexpReader,
    pending: VecDeque<Pending>,
    running: usize,
    warned: FxHashSet<(String, Option<Span>)>,
    /// An error has ended the script. Obligations that still run are stopped, and nothing more is reported.
    has_failed: Arc<AtomicBool>,
}

impl<'a> Session<'a> {
    /// `name` is what messages call the script.
    pub fn new(
        name: &str,
        options: SessionOptions,
        listener: impl FnMut(Event, &SourceMap) + 'a,
    ) -> Self {
        Session {
            scope: Scope::new(options.limits.clone()),
            reader: SexpReader::new(options.limits.nesting),
            options,
            assertions: Assertions::default(),
            last_answer: LastAnswer::None,
            classified: FxHashSet::default(),
            prints_success: false,
            has_exited: false,
            listener: Box::new(listener),
            name: name.into(),
            text: String::new(),
            sources: SourceMap::default(),
            pending: VecDeque::new(),
            running: 0,
            warned: FxHashSet::default(),
            has_failed: Arc::default(),
        }
    }

    /// Whether `exit` or an error has ended the script.
    pub fn is_over(&self) -> bool {
        self.has_exited || self.has_failed.load(Ordering::Relaxed)
    }

    /// Runs the commands that this text completes, and waits for their answers.
    pub fn feed(&mut self, text: &str) {
        self.read(text, false);
    }

    /// Runs the rest of the script.
    pub fn finish(mut self, text: &str) {
        self.read(text, true);
        self.close_level(0);
        self.deliver(0);
    }

    fn read(&mut self, text: &str, is_final: bool) {
        if self.text.len() + text.len() > LONGEST_SCRIPT {
            self.fail(Diagnostic::limit("a script may be at most 4 GB long"));
        } else {
            self.text.push_str(text);
        }
        while !self.is_over() {
            match self.reader.next(&self.text, is_final) {
                Ok(None) => break,
                Ok(Some(command)) if (self.options.limits.should_stop)() => self.fail(
                    Diagnostic::limit("interrupted before this command").at(command.span, ""),
                ),
                Ok(Some(command)) => {
                    if let Err(error) = self.execute(&command) {
                        self.emit(Event::Diagnostic(error));
                    }
                }
                Err(error) => self.fail(error),
            }
        }
        self.deliver(0);
    }

    /// Reports an error after which no later text can be trusted.
    fn fail(&mut self, error: Diagnostic) {
        self.emit(Event::Diagnostic(error));
        self.deliver(0);
        self.has_failed.store(true, Ordering::Relaxed);
    }

    pub(super) fn should_stop(&self) -> ShouldStop {
        let (outer, has_failed) = (
            self.options.limits.should_stop.clone(),
            self.has_failed.clone(),
        );
        Arc::new(move || has_failed.load(Ordering::Relaxed) || outer())
    }

    pub(super) fn emit(&mut self, event: Event) {
        let is_error = matches!(&event, Event::Diagnostic(diagnostic) if diagnostic.severity != Severity::Warning);
        self.pending.push_back(Pending::Ready(event));
        self.deliver(if is_error { 0 } else { usize::MAX });
    }

    pub(super) fn respond(&mut self, response: impl Into<String>) {
        self.emit(Event::Response(response.into()));
    }

    pub(super) fn start(&mut self, question: Question, assertions: Vec<Term>) {
        let obligation = Obligation {
            theory: self.scope.theory.clone(),
            assertions,
            definedness: None,
        };
        let (engines, should_stop) = (self.options.engines.clone(), self.should_stop());
        let job = std::thread::spawn(move || {
            let start = Instant::now();
            (engines.decide(&obligation, &should_stop), start.elapsed())
        });
        self.pending.push_back(Pending::Running(question, job));
        self.running += 1;
        self.deliver(self.options.jobs.saturating_sub(1));
    }

    /// Reports what is ready, and waits until at most `most_running` obligations are undecided.
    pub(super) fn deliver(&mut self, most_running: usize) {
        while let Some(next) = self.pending.pop_front() {
            match next {
                Pending::Ready(event) => self.report(event),
                Pending::Running(_, ref job)
                    if self.running <= most_running && !job.is_finished() =>
                {
                    return self.pending.push_front(next);
                }
                Pending::Running(question, job) => {
                    self.running -= 1;
                    let (decision, elapsed) = job
                        .join()
                        .unwrap_or_else(|panic| std::panic::resume_unwind(panic));
                    self.conclude(question, decision, elapsed);
                }
            }
        }
    }

    fn conclude(&mut self, question: Question, decision: Decision, elapsed: Duration) {
        self.last_answer = LastAnswer::None;
        let has_errors = decision
            .diagnostics
            .iter()
            .any(|diagnostic| diagnostic.severity == Severity::Error);
        for diagnostic in decision.diagnostics {
            self.report(Event::Diagnostic(diagnostic));
        }
        let answer = match (decision.finding, question.caveat) {
            _ if has_errors => return,
            (Finding::Model(mut model), _) => {
                let should_stop = self.options.engines.start_clock(&self.should_stop());
                let definitions = self
                    .options
                    .models
                    .then(|| model.definitions(&question.functions, &should_stop).ok());
                let answer = Answer::Sat {
                    model: definitions.flatten().as_deref().map(show_model),
                    is_checked: model.is_checked(),
                };
                self.last_answer = LastAnswer::Sat(model, question.functions);
                answer
            }
            (Finding::Refuted, None) => Answer::Unsat,
            (Finding::Refuted, Some(caveat)) => Answer::Unknown(caveat.into()),
            (Finding::Unknown(reason), _) => Answer::Unknown(reason),
        };
        if let Answer::Unknown(reason) = &answer {
            self.last_answer = LastAnswer::Unknown(reason.clone());
        }
        self.report(Event::Answer { answer, elapsed });
    }

    fn report(&mut self, event: Event) {
        if self.has_failed.load(Ordering::Relaxed) {
            return;
        }
        let mut is_fatal = false;
        if let Event::Diagnostic(diagnostic) = &event {
            let key = (
                diagnostic.message.clone(),
                diagnostic.labels.first().map(|&(span, _)| span),
            );
            if diagnostic.severity == Severity::Warning && !self.warned.insert(key) {
                return;
            }
            is_fatal =
                diagnostic.severity != Severity::Warning && !self.options.continue_after_errors;
        }
        let has_place = matches!(event, Event::Diagnostic(_));
        if has_place
            && self
                .sources
                .files()
                .first()
                .is_none_or(|file| file.text.len() < self.text.len())
        {
            self.sources = SourceMap::default();
            self.sources.add(SourceFile {
                name: self.name.clone(),
                text: self.text.as_str().into(),
                is_library: false,
            });
        }
        (self.listener)(event, &self.sources);
        self.has_failed.store(is_fatal, Ordering::Relaxed);
    }
}
