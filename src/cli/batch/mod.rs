//! `pleach batch`: compiles once, and solves for many parameters.
//!
//! The main thread only watches. It never waits for a worker once the batch is cancelled, because
//! a worker may be blocked on stdin or stdout for good.

mod inputs;
mod queue;
mod results;
mod tally;
mod worker;

use super::arguments::{ObjectiveArguments, ProblemArguments, SolverArguments};
use super::output::remark;
use super::{Context, Exit, report};
use indicatif::{ProgressBar, ProgressStyle};
use inputs::Inputs;
use pleach::{Cancel, Error, ErrorKind, Incremental, Options, Program};
use pleach_bench::journal::{Journal, Stamp};
use pleach_bench::shard::Shard;
use queue::{Answered, Queue};
use results::{Destination, Results, journal_error};
use std::io::IsTerminal;
use std::num::{NonZeroU16, NonZeroU64};
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};
use tally::Tally;
use worker::{Settings, Workshop, lock};

/// The version of the lines in a file of results.
const FORMAT_VERSION: u32 = 1;
/// Enough for the compiler's passes, which would otherwise map a stack for each parameter.
const WORKER_STACK: usize = 64 << 20;
/// `--timeout` is meant for one parameter, and may be less than compiling takes.
const LEAST_COMPILE_TIME: Duration = Duration::from_secs(10);
const TICK: Duration = Duration::from_millis(50);
/// How long cancelled searches get to hand in their lines. The watchdog allows a little more.
const GRACE: Duration = Duration::from_millis(400);

/// Compile once, and solve for many parameters
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pleach batch examples/Lpo.hs systems/ -j 4 --timeout 10
  seq 4 12 | pleach batch examples/Queens.hs -
  pleach batch examples/Sudoku.hs grids.jsonl --param-space 'listOf 9 (listOf 9 (between 0 9))'
  pleach batch examples/Lpo.hs systems/ --shard 0/8 -o results-0.jsonl --resume

Exit status: 0 every parameter is answered; 2 some are errors; else 3, if some are undecided.")]
pub struct Batch {
    #[command(flatten)]
    problem: ProblemArguments,
    /// Parameter files, folders of them, .jsonl files, or - for JSON Lines on stdin
    #[arg(required = true, value_name = "PARAMS")]
    params: Vec<PathBuf>,
    /// Solve on this many threads
    #[arg(short, long, value_name = "N", default_value = "1")]
    jobs: NonZeroU16,
    /// Keep the circuit and the solver from one parameter to the next
    #[arg(long, value_enum, default_value = "auto")]
    incremental: IncrementalArgument,
    /// An allocator that holds every parameter; the constraint is encoded once for all of it
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    param_space: Option<String>,
    /// Take share I, from 0, of N; or with `slurm`, the share of this task of a job array
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Write the lines to this file, which must be new or empty
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Continue that file, and skip the parameters that it answers
    #[arg(long, requires = "output")]
    resume: bool,
    /// Count all solutions of each parameter, and show the first
    #[arg(short, long)]
    all: bool,
    /// Count up to N solutions of each parameter
    #[arg(short = 'n', value_name = "N")]
    count: Option<NonZeroU64>,
    #[command(flatten)]
    objective: ObjectiveArguments,
    #[command(flatten)]
    solver: SolverArguments,
    /// Write JSON Lines, as a batch always does
    #[arg(long)]
    json: bool,
    /// Print the whole batch's figures on stderr
    #[arg(short, long)]
    stats: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum IncrementalArgument {
    Auto,
    On,
    Off,
}

impl Batch {
    pub fn run(&self, context: &mut Context) -> Result<Exit, Error> {
        let started = Instant::now();
        let settings = self.compile(&context.cancel)?;
        let style = ProgressStyle::with_template("{spinner} {pos} done, {elapsed}: {msg}");
        let bar = ProgressBar::no_length().with_style(style.expect("the template is valid"));
        let workshop = Arc::new(self.set_up(settings, context, &bar)?);
        let endings = self.start_workers(&workshop)?;
        if !bar.is_hidden() {
            self.measure(&workshop.settings, &bar);
        }
        let watched = watch(&workshop, &endings, &bar);
        let is_interrupted = context.cancel.is_cancelled();
        let closed = close(&workshop);
        bar.finish_and_clear();
        if self.stats {
            remark(report::table(&workshop.tally.totals()));
        }
        remark(workshop.tally.summary(started.elapsed()));
        watched.and(closed)?;
        if is_interrupted {
            remark(match self.output {
                Some(_) => "interrupted; `--resume` goes on from here",
                None => "interrupted",
            });
            return Ok(Exit::Undecided);
        }
        Ok(workshop.tally.exit())
    }

    fn compile(&self, cancel: &Cancel) -> Result<Settings, Error> {
        let solver = self.solver.solver()?;
        let mut limits = self.problem.run.limits(cancel);
        let earliest = Instant::now() + LEAST_COMPILE_TIME;
        limits.deadline = limits.deadline.map(|deadline| deadline.max(earliest));
        let options = self.objective.add_to(self.problem.options(cancel));
        let options = self.param_space.iter().fold(options, Options::param_space);
        let program = Program::compile(&self.problem.source(), &options.limits(limits.clone()))?;
        if !program.takes_parameter() {
            return Err(Error::new(
                ErrorKind::Input,
                "the constraint has the type `U -> Bool`, so it takes no parameter; use `pleach solve`",
            ));
        }
        let optimises = self.objective.is_given();
        let unlimited = if self.all || optimises { u64::MAX } else { 1 };
        Ok(Settings {
            program,
            solver,
            incremental: match self.incremental {
                IncrementalArgument::Auto => Incremental::Auto,
                IncrementalArgument::On => Incremental::On,
                IncrementalArgument::Off => Incremental::Off,
            },
            limits,
            timeout: self.problem.run.timeout,
            wanted: self.count.map_or(unlimited, NonZeroU64::get),
            optimises,
            has_threads: self.jobs.get() > 1,
        })
    }

    fn inputs(&self, settings: &Settings) -> Inputs {
        let mut left_out = vec![self.problem.file.as_path()];
        left_out.extend(self.output.as_deref());
        Inputs::new(&self.params, &left_out, settings.limits.max_file_size)
    }

    fn set_up(
        &self,
        settings: Settings,
        context: &Context,
        bar: &ProgressBar,
    ) -> Result<Workshop, Error> {
        let (destination, answered) = match &self.output {
            Some(path) => {
                let job = [settings.program.fingerprint(), settings.wanted.to_string()];
                let mut answered = Answered::default();
                let stamp = Stamp::new(FORMAT_VERSION, job);
                let journal = Journal::open(path, stamp, self.resume, |line| answered.add(line));
                (
                    Destination::File(journal.map_err(journal_error)?),
                    Some(answered),
                )
            }
            None => {
                let output = context.output.clone();
                let bar = output.is_terminal().then(|| bar.clone());
                (Destination::Stdout(output, bar), None)
            }
        };
        let (inputs, tally) = (self.inputs(&settings), Arc::new(Tally::default()));
        let queue = Queue::new(
            inputs,
            self.shard.unwrap_or_default(),
            answered,
            tally.clone(),
        );
        Ok(Workshop {
            settings,
            queue: Mutex::new(queue),
            results: Mutex::new(Results::new(destination)),
            progressed: Default::default(),
            memory: Default::default(),
            busy: Default::default(),
            tally,
        })
    }

    fn start_workers(
        &self,
        workshop: &Arc<Workshop>,
    ) -> Result<Receiver<Result<(), Error>>, Error> {
        let (sender, endings) = mpsc::channel();
        for _ in 0..self.jobs.get() {
            let (workshop, sender) = (workshop.clone(), sender.clone());
            let builder = thread::Builder::new().stack_size(WORKER_STACK);
            builder
                .spawn(move || _ = sender.send(workshop.work()))
                .map_err(|cause| {
                    Error::new(
                        ErrorKind::Limit,
                        format!("cannot start a thread: {cause}; lower `-j`"),
                    )
                })?;
        }
        Ok(endings)
    }

    /// Gives the bar its length, if the inputs can be counted.
    fn measure(&self, settings: &Settings, bar: &ProgressBar) {
        if !inputs::can_be_counted(&self.params) {
            if std::io::stdin().is_terminal() {
                // It would draw over what is typed.
                bar.set_draw_target(indicatif::ProgressDrawTarget::hidden());
            }
            return;
        }
        let shard = self.shard.unwrap_or_default();
        let positions = self.inputs(settings).enumerate().map(|item| item.0);
        let positions = positions.take_while(|_| !settings.limits.cancel.is_cancelled());
        bar.set_length(
            positions
                .filter(|&position| shard.contains(position))
                .count() as u64,
        );
        let style = ProgressStyle::with_template("{bar:30} {pos}/{len}, {eta} left: {msg}");
        bar.set_style(style.expect("the template is valid"));
    }
}

/// Waits until every worker has ended, one has failed, or the batch is cancelled.
fn watch(
    workshop: &Workshop,
    endings: &Receiver<Result<(), Error>>,
    bar: &ProgressBar,
) -> Result<(), Error> {
    let cancel = &workshop.settings.limits.cancel;
    while !cancel.is_cancelled() {
        match endings.recv_timeout(TICK) {
            Ok(ending) => ending.inspect_err(|_| cancel.cancel())?,
            Err(RecvTimeoutError::Disconnected) => break,
            Err(RecvTimeoutError::Timeout) => {
                bar.set_position(workshop.tally.finished());
                bar.set_message(workshop.tally.statuses());
            }
        }
    }
    Ok(())
}

/// Writes the last lines. After a cancellation, it gives up on whatever does not end at once.
fn close(workshop: &Arc<Workshop>) -> Result<(), Error> {
    if !workshop.settings.limits.cancel.is_cancelled() {
        return lock(&workshop.results).close();
    }
    let deadline = Instant::now() + GRACE;
    while workshop.busy.try_write().is_err() && Instant::now() < deadline {
        thread::sleep(TICK / 10);
    }
    let (workshop, (sender, closed)) = (workshop.clone(), mpsc::channel());
    _ = thread::Builder::new().spawn(move || sender.send(lock(&workshop.results).close()));
    closed.recv_timeout(GRACE / 2).unwrap_or(Ok(()))
}
