//! The SAT search, as the second engine behind a script's `check-sat`.

use super::Prover;
use crate::answer::Answer;
use crate::error::{Error, ErrorKind};
use crate::options::Options;
use crate::parameter::Parameter;
use crate::program::Program;
use crate::source::Source;
use pleach_front::datum::Cell;
use pleach_front::limits::ShouldStop;
use pleach_smt::{Piece, SearchOutcome, Searcher};
use std::sync::mpsc::RecvTimeoutError;
use std::time::Duration;

/// A SAT solver can go many seconds without asking whether to stop. After so many polls, the claim
/// is answered without it, and its thread ends when it does ask.
const GRACE_POLLS: u32 = 10;
const POLL_INTERVAL: Duration = Duration::from_millis(25);

const MODULE_NAME: &str = "<obligation>";

impl Prover {
    /// The first solution, or `None` if there is none.
    pub(super) fn first_solution(
        &self,
        program: &Program,
        should_stop: &ShouldStop,
    ) -> Result<Option<Answer>, Error> {
        let (prover, program, limits) = (
            self.clone(),
            program.clone(),
            self.search_limits(should_stop),
        );
        let (sender, receiver) = std::sync::mpsc::channel();
        // The answer is sent before the formula is freed, which can take long.
        std::thread::spawn(move || {
            let mut runner = program.runner();
            runner.set_solver(prover.solver.clone());
            *runner.limits_mut() = limits;
            drop(
                sender.send(
                    runner
                        .solve(&Parameter::none())
                        .and_then(|mut solutions| solutions.next().transpose()),
                ),
            );
        });
        let mut polls_left = GRACE_POLLS;
        while polls_left > 0 {
            match receiver.recv_timeout(POLL_INTERVAL) {
                Ok(outcome) => return outcome,
                Err(RecvTimeoutError::Timeout) => polls_left -= u32::from(should_stop()),
                Err(RecvTimeoutError::Disconnected) => {
                    let apology = "it failed; this is a bug in Pleach, so please report it";
                    return Err(Error::new(ErrorKind::Internal, apology));
                }
            }
        }
        Err(Error::new(
            ErrorKind::Limit,
            "it was left in the middle of a long step",
        ))
    }
}

/// How far a search came. Why it was stopped is for the caller to say.
pub(super) fn progress(error: &Error) -> String {
    let summary = error.message().summary();
    match (error.kind(), summary.split_once("; ")) {
        (ErrorKind::Cancelled, Some((_, bounds))) => {
            format!("the search had found nothing when {bounds}")
        }
        (ErrorKind::Cancelled, None) => "the search had cleared no bound".to_owned(),
        // The advice that follows is about allocators, which claims do not have.
        (ErrorKind::Memory | ErrorKind::Internal, _) | (_, None) => {
            format!("the search ended: {summary}")
        }
        (_, Some((fact, _))) => format!("the search ended: {fact}"),
    }
}

impl Searcher for Prover {
    fn search(&self, module: &str, depth: Option<u32>, should_stop: &ShouldStop) -> SearchOutcome {
        let options = Options {
            depth,
            ..self.options.clone()
        }
        .limits(self.search_limits(should_stop));
        let program = Program::compile(&Source::from_text(MODULE_NAME, module), &options);
        match (
            program.and_then(|program| self.first_solution(&program, should_stop)),
            depth,
        ) {
            (Ok(Some(answer)), _) => SearchOutcome::Solution(pieces(&answer)),
            (Ok(None), None) => SearchOutcome::NoSolution,
            (Ok(None), Some(depth)) => {
                SearchOutcome::Unknown(format!("there is no model up to depth {depth}"))
            }
            (Err(error), _) => SearchOutcome::Unknown(without_haskell(&progress(&error))),
        }
    }
}

/// A script's author never sees the module, so places in it and advice on Haskell would only confuse.
fn without_haskell(reason: &str) -> String {
    let statement = reason.split("; ").next().unwrap_or(reason);
    let parts: Vec<&str> = statement
        .split(": ")
        .filter(|part| !part.starts_with(MODULE_NAME))
        .collect();
    parts.join(": ")
}

fn pieces(answer: &Answer) -> Vec<Piece> {
    let piece = |cell: &Cell| match cell {
        Cell::Number(number) => Piece::Number((*number).into()),
        Cell::Big(number) => Piece::Number((**number).clone()),
        Cell::Constructor(id) => {
            Piece::Constructor(answer.frontend.program().constructors[*id].name.to_string())
        }
    };
    answer.datum.cells.iter().map(piece).collect()
}
