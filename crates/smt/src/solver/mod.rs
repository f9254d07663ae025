//! One incremental conversation with z3 or cvc5.
//!
//! Whatever the solver does, a call here returns soon after the stop hook says so.

mod backend;
mod encode;
mod process;
mod values;

pub use backend::{Backend, HOW_TO_INSTALL};
pub use values::SolverModel;

use crate::logic::{Operator, Term, Theory};
use crate::sexp::{Form, Sexp};
use encode::{Encoder, numbered, write_term};
use pleach_front::limits::ShouldStop;
use process::Process;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::sync::mpsc::RecvTimeoutError;
use std::time::{Duration, Instant};

/// How long a wait for the solver goes without asking the stop hook.
const POLL_INTERVAL: Duration = Duration::from_millis(5);

/// Why work ended without a result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Halt {
    Stopped,
    /// The solver could not start, died, or said something unexpected.
    Failed(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Sat,
    Unsat,
    Unknown,
}

pub struct Solver {
    backend: Arc<Backend>,
    /// Started at the first question.
    process: Option<Process>,
    /// Commands wait here until a question is asked.
    unsent: String,
    owes_reply: bool,
    encoder: Encoder,
    pub should_stop: ShouldStop,
}

impl Solver {
    pub fn new(backend: &Arc<Backend>, should_stop: ShouldStop) -> Solver {
        Solver {
            backend: backend.clone(),
            process: None,
            unsent: backend.preamble(),
            owes_reply: false,
            encoder: Encoder::default(),
            should_stop,
        }
    }

    pub fn assert(&mut self, theory: &Theory, term: Term) {
        if term != Term::TRUE {
            self.encoder.declare(theory, term, &mut self.unsent);
            self.unsent.push_str("(assert ");
            write_term(theory, term, &mut self.unsent);
            self.unsent.push_str(")\n");
        }
    }

    /// Runs `work`, and then forgets what it asserted.
    pub fn scoped<T>(
        &mut self,
        work: impl FnOnce(&mut Solver) -> Result<T, Halt>,
    ) -> Result<T, Halt> {
        let outer = self.encoder.clone();
        self.unsent.push_str("(push 1)\n");
        let result = work(self)?;
        self.unsent.push_str("(pop 1)\n");
        self.encoder = outer;
        Ok(result)
    }

    /// Whether the solver finds that the term cannot be true along with what is asserted.
    pub fn refutes(&mut self, theory: &Theory, term: Term) -> Result<bool, Halt> {
        if term == Term::FALSE {
            return Ok(true);
        }
        self.scoped(|solver| {
            solver.assert(theory, term);
            Ok(solver.check(theory, &[])? == Verdict::Unsat)
        })
    }

    /// Each assumption is a Boolean variable or its negation.
    pub fn check(&mut self, theory: &Theory, assumptions: &[Term]) -> Result<Verdict, Halt> {
        self.start_check(theory, assumptions)?;
        self.verdict(None)?.ok_or(Halt::Stopped)
    }

    pub fn start_check(&mut self, theory: &Theory, assumptions: &[Term]) -> Result<(), Halt> {
        if assumptions.is_empty() {
            return self.request("(check-sat)");
        }
        for &assumption in assumptions {
            self.encoder.declare(theory, assumption, &mut self.unsent);
        }
        self.request(&format!(
            "(check-sat-assuming ({}))",
            term_list(theory, assumptions)
        ))
    }

    /// The result of the check that was started, or `None` if it is still running at `pause`.
    pub fn verdict(&mut self, pause: Option<Instant>) -> Result<Option<Verdict>, Halt> {
        let Some(reply) = self.reply(pause)? else {
            return Ok(None);
        };
        match reply.symbol().map(|word| &**word) {
            Some("sat") => Ok(Some(Verdict::Sat)),
            Some("unsat") => Ok(Some(Verdict::Unsat)),
            Some("unknown" | "timeout") => Ok(Some(Verdict::Unknown)),
            _ => Err(self.unexpected(&reply)),
        }
    }

    /// A hook that says, without waiting, whether the check that was started has ended in `unsat`.
    pub fn has_refuted(&self) -> ShouldStop {
        let flag = self
            .process
            .as_ref()
            .map(|process| process.has_refuted.clone());
        Arc::new(move || {
            flag.as_ref()
                .is_some_and(|flag| flag.load(Ordering::Relaxed))
        })
    }

    /// After `unsat`: the variables of the assumptions that the refutation used.
    pub fn failed_assumptions(&mut self) -> Result<Vec<Term>, Halt> {
        let reply = self.ask("(get-unsat-assumptions)")?;
        let variable = |literal: &Sexp| {
            let name = literal
                .after(Operator::Not.name())
                .and_then(<[Sexp]>::first)
                .unwrap_or(literal);
            numbered(name.symbol()?, 'v').map(Term)
        };
        let variables = reply
            .list()
            .and_then(|literals| literals.iter().map(variable).collect());
        variables.ok_or_else(|| self.unexpected(&reply))
    }

    /// After `sat`: the values of terms whose symbols the solver knows.
    pub fn values(&mut self, theory: &Theory, terms: &[Term]) -> Result<Vec<Sexp>, Halt> {
        if terms.is_empty() {
            return Ok(Vec::new());
        }
        let reply = self.ask(&format!("(get-value ({}))", term_list(theory, terms)))?;
        let values: Option<Vec<Sexp>> = reply.list().and_then(|pairs| {
            pairs
                .iter()
                .map(|pair| pair.list()?.get(1).cloned())
                .collect()
        });
        values
            .filter(|values| values.len() == terms.len())
            .ok_or_else(|| self.unexpected(&reply))
    }

    /// After `unknown`: a sentence that says so, with the solver's reason if it gives one.
    pub fn reason_unknown(&mut self) -> String {
        let reply = self.ask("(get-info :reason-unknown)").ok();
        let reason = reply
            .as_ref()
            .and_then(|reply| reply.after(":reason-unknown")?.first());
        let detail = reason
            .map(|reason| format!(": {}", plain_text(reason)))
            .unwrap_or_default();
        format!("{} answered `unknown`{detail}", self.backend.name())
    }

    fn ask(&mut self, command: &str) -> Result<Sexp, Halt> {
        self.request(command)?;
        self.reply(None)?.ok_or(Halt::Stopped)
    }

    fn request(&mut self, command: &str) -> Result<(), Halt> {
        // A reply that is still to come would be taken for the answer to this question.
        if self.owes_reply || (self.should_stop)() {
            return Err(Halt::Stopped);
        }
        let process = match self.process.take() {
            Some(process) => process,
            None => self.backend.acquire().map_err(|error| {
                Halt::Failed(format!(
                    "{} could not be started: {error}",
                    self.backend.name()
                ))
            })?,
        };
        process.send(std::mem::take(&mut self.unsent) + command + "\n");
        self.process = Some(process);
        self.owes_reply = true;
        Ok(())
    }

    fn reply(&mut self, pause: Option<Instant>) -> Result<Option<Sexp>, Halt> {
        loop {
            match self
                .process
                .as_ref()
                .ok_or(Halt::Stopped)?
                .receive(POLL_INTERVAL)
            {
                Ok(reply) if reply.after("error").is_some() => return Err(self.unexpected(&reply)),
                Ok(reply) => {
                    self.owes_reply = false;
                    return Ok(Some(reply));
                }
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(Halt::Failed(format!(
                        "{} ended without an answer",
                        self.backend.name()
                    )));
                }
                Err(RecvTimeoutError::Timeout) if (self.should_stop)() => {
                    return Err(Halt::Stopped);
                }
                Err(RecvTimeoutError::Timeout)
                    if pause.is_some_and(|pause| Instant::now() >= pause) =>
                {
                    return Ok(None);
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
    }

    /// After this the conversation is out of step, so the process is never used again.
    fn unexpected(&mut self, reply: &Sexp) -> Halt {
        self.owes_reply = true;
        let name = self.backend.name();
        Halt::Failed(match reply.after("error") {
            Some([message]) => format!("{name} reported an error: {}", plain_text(message)),
            _ => format!("{name} gave an unexpected reply: {}", plain_text(reply)),
        })
    }
}

impl Drop for Solver {
    fn drop(&mut self) {
        if let Some(process) = self.process.take().filter(|_| !self.owes_reply) {
            self.backend.release(process);
        }
    }
}

fn term_list(theory: &Theory, terms: &[Term]) -> String {
    let mut text = String::new();
    for &term in terms {
        text.push(' ');
        write_term(theory, term, &mut text);
    }
    text
}

/// The start of a reply, on one line.
fn plain_text(sexp: &Sexp) -> String {
    let text = match &sexp.form {
        Form::Text(text) => text.to_string(),
        _ => sexp.to_string(),
    };
    text.trim()
        .lines()
        .next()
        .unwrap_or_default()
        .chars()
        .take(200)
        .collect()
}
