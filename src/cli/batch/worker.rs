//! One thread of a batch: takes a parameter, solves it, and hands in its line.
//!
//! There is no thread between reading and solving or between solving and writing, so with one job
//! a parameter costs no switch of threads.

use super::queue::{Job, Queue};
use super::results::Results;
use super::tally::Tally;
use crate::cli::report::{Line, Status};
use pleach::{Answer, Error, ErrorKind, Incremental, Limits, Program, Runner, Solver, Statistics};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError, RwLock};
use std::time::{Duration, Instant};

/// A runner that holds more than this after a search gives it back.
const MOST_MEMORY_KEPT: usize = 16 << 20;

/// How to solve each parameter.
pub struct Settings {
    pub program: Program,
    pub solver: Solver,
    pub incremental: Incremental,
    pub limits: Limits,
    pub timeout: Option<Duration>,
    /// How many solutions to go through, at most.
    pub wanted: u64,
    pub optimises: bool,
    pub has_threads: bool,
}

/// What the threads share.
pub struct Workshop {
    pub settings: Settings,
    pub queue: Mutex<Queue>,
    pub results: Mutex<Results>,
    pub progressed: Condvar,
    /// Shared by each search, and held by one alone for a second try.
    pub memory: RwLock<()>,
    /// Shared by each thread that has a parameter in hand.
    pub busy: RwLock<()>,
    pub tally: Arc<Tally>,
}

#[derive(Default)]
struct Finding {
    /// The first solution, or the best.
    answer: Option<Answer>,
    count: u64,
    /// What cut the search short.
    failure: Option<Error>,
    is_exhausted: bool,
    statistics: Statistics,
}

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Finding {
    fn failed_by(&self, kind: ErrorKind) -> bool {
        self.failure
            .as_ref()
            .is_some_and(|error| error.kind() == kind)
    }

    fn status(&self, optimises: bool) -> Status {
        let ran_out = [ErrorKind::Timeout, ErrorKind::Memory, ErrorKind::Limit]
            .into_iter()
            .any(|kind| self.failed_by(kind));
        match (&self.failure, &self.answer) {
            (Some(_), Some(_)) if optimises && ran_out => Status::Sat,
            (Some(error), _) => Status::Failed(error.clone()),
            (None, None) => Status::Unsat,
            (None, Some(_)) if optimises && self.is_exhausted => Status::Optimal,
            (None, Some(_)) => Status::Sat,
        }
    }

    fn line(&self, job: &Job, status: &Status) -> String {
        let line = Line::default().text("id", &job.input.id).status(status);
        let line = job
            .digest
            .iter()
            .fold(line, |line, digest| line.text("digest", digest));
        let line = self.answer.iter().fold(line, Line::solution);
        line.objective(self.answer.as_ref())
            .raw("solutions", self.count)
            .statistics(&self.statistics)
            .to_string()
    }
}

impl Workshop {
    /// Works until the inputs end, the batch is cancelled, or a line cannot be written.
    pub fn work(&self) -> Result<(), Error> {
        let Settings {
            limits, optimises, ..
        } = &self.settings;
        let mut runner = self.settings.program.runner();
        runner.set_solver(self.settings.solver.clone());
        runner.set_incremental(self.settings.incremental);
        *runner.limits_mut() = limits.clone();
        loop {
            let job = lock(&self.queue).next();
            let busy = self.busy.read();
            let Some(job) = job.filter(|_| !limits.cancel.is_cancelled()) else {
                return Ok(());
            };
            let finding = self.solve(&mut runner, &job);
            let status = finding.status(*optimises);
            // A file is for resuming, and so must not say that an interrupted parameter is done.
            if job.digest.is_some() && finding.failed_by(ErrorKind::Cancelled) {
                return Ok(());
            }
            let line = finding.line(&job, &status);
            self.tally.count(status.name(), &finding.statistics);
            let mut results = lock(&self.results);
            let was_backed_up = results.is_backed_up();
            results.add(job.place, line)?;
            drop(busy);
            if was_backed_up {
                self.progressed.notify_all();
            }
            drop(
                self.progressed
                    .wait_while(results, |results| results.is_backed_up()),
            );
        }
    }

    /// The memory limit is the whole process's, so it may stop a small search beside a huge one.
    fn solve(&self, runner: &mut Runner, job: &Job) -> Finding {
        let shared = self.memory.read();
        let finding = self.attempt(runner, job);
        drop(shared);
        if !(self.settings.has_threads && finding.failed_by(ErrorKind::Memory)) {
            return finding;
        }
        drop(finding);
        let _alone = self.memory.write();
        return_free_memory();
        self.attempt(runner, job)
    }

    fn attempt(&self, runner: &mut Runner, job: &Job) -> Finding {
        let timeout = self.settings.timeout;
        runner.limits_mut().deadline = timeout.and_then(|time| Instant::now().checked_add(time));
        let mut finding = Finding::default();
        let search = AssertUnwindSafe(|| self.search(runner, job, &mut finding));
        let searched = catch_unwind(search).unwrap_or_else(|_| {
            let text = "Pleach failed on this parameter; this is a bug, so please report it";
            Err(Error::new(ErrorKind::Internal, text))
        });
        finding.failure = searched.err();
        let Statistics {
            memory,
            is_incremental,
            ..
        } = finding.statistics;
        let releases = finding.failed_by(ErrorKind::Memory)
            || finding.failed_by(ErrorKind::Internal)
            || (memory > MOST_MEMORY_KEPT && !is_incremental);
        if releases && !finding.failed_by(ErrorKind::Cancelled) {
            runner.release_memory();
            return_free_memory();
        }
        finding
    }

    fn search(&self, runner: &mut Runner, job: &Job, finding: &mut Finding) -> Result<(), Error> {
        let mut solutions = runner.solve(&job.input.parameter()?)?;
        let mut ending = Ok(());
        while finding.count < self.settings.wanted && !finding.is_exhausted && ending.is_ok() {
            match solutions.next() {
                Some(Ok(answer)) => {
                    finding.count += 1;
                    if self.settings.optimises || finding.answer.is_none() {
                        finding.answer = Some(answer);
                    }
                }
                Some(Err(error)) => ending = Err(error),
                None => finding.is_exhausted = true,
            }
        }
        drop(solutions);
        finding.statistics = runner.statistics();
        ending
    }
}

/// The C library keeps freed memory for later, where it still counts against the limit.
fn return_free_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: the call takes no pointer, and may be made from any thread.
    unsafe {
        libc::malloc_trim(0);
    }
}
