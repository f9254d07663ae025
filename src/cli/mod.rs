//! The commands, one to a file, and what they share: arguments, output and exit status.

mod allocator;
mod arguments;
mod batch;
mod bench;
mod check;
mod count;
mod decode;
mod encode;
mod eval;
mod interrupt;
mod manual;
mod output;
mod profile;
mod prove;
mod question;
mod report;
mod smt;
mod solve;
mod solvers;
mod watchdog;
mod why;

use clap::{Parser, Subcommand};
use output::Output;
use pleach::{Cancel, Error, ErrorKind, Limits};
use report::{Line, Status};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;

/// Write the checker, get the solver.
#[derive(Parser)]
#[command(name = "pleach", version, after_help = OVERVIEW)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

const OVERVIEW: &str = "Examples:
  pleach solve examples/Queens.hs --param 8
  pleach solve --help

Exit status: 0 solved or proved; 1 no solution, or refuted; 2 bad input or usage; 3 undecided.";

#[derive(Subcommand)]
enum Command {
    Solve(solve::Solve),
    Batch(batch::Batch),
    Eval(eval::Eval),
    Check(check::Check),
    Count(count::Count),
    Encode(encode::Encode),
    Decode(decode::Decode),
    Profile(profile::Profile),
    Bench(bench::Bench),
    Solvers(solvers::Solvers),
    Prove(prove::Prove),
    Smt(smt::Smt),
    Completions(manual::Completions),
    Man(manual::Man),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    Yes = 0,
    No = 1,
    BadInput = 2,
    Undecided = 3,
}

impl Exit {
    pub fn of(error: &Error) -> Exit {
        if error.kind().is_undecided() {
            Exit::Undecided
        } else {
            Exit::BadInput
        }
    }
}

/// What every command gets.
pub struct Context {
    pub output: Output,
    /// Set by Ctrl-C and SIGTERM.
    pub cancel: Cancel,
}

pub fn main() -> ExitCode {
    let is_json = std::env::args_os().any(|argument| argument == "--json");
    let outcome = match Arguments::try_parse() {
        Ok(arguments) => {
            Output::reserve(is_json).and_then(|output| supervise(arguments.command, output))
        }
        Err(usage) => explain_usage(&usage, is_json),
    };
    let exit = outcome.unwrap_or_else(|error| {
        output::tell(error.message());
        Exit::of(&error)
    });
    ExitCode::from(exit as u8)
}

/// Prints the help, the version, or what is wrong with the command line.
fn explain_usage(usage: &clap::Error, is_json: bool) -> Result<Exit, Error> {
    let printed = usage.print();
    if !usage.use_stderr() {
        return match printed {
            Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
                Err(output::write_error(error))
            }
            _ => Ok(Exit::Yes),
        };
    }
    if is_json {
        let text = usage.to_string();
        let first_paragraph = text
            .trim_start_matches("error: ")
            .lines()
            .take_while(|line| !line.is_empty());
        let summary = first_paragraph.map(str::trim).collect::<Vec<_>>().join(" ");
        let status = Status::Failed(Error::new(ErrorKind::Input, summary));
        Output::reserve(is_json)?.line(Line::default().status(&status))?;
    }
    Ok(Exit::BadInput)
}

/// Runs a command so that an interrupt, a lack of memory or a bug still ends it with a message.
fn supervise(command: Command, output: Output) -> Result<Exit, Error> {
    allocator::prepare();
    watchdog::record_panics();
    let cancel = interrupt::listen();
    watchdog::start(output.clone());
    // `bench` has processes to end and reports to write after an interrupt.
    if !matches!(command, Command::Bench(_)) {
        // A command that answers one question goes on to enforce its time and memory too.
        let mut limits = Limits::default();
        limits.cancel = cancel.clone();
        limits.max_memory = Some(u64::MAX);
        watchdog::enforce(limits);
    }
    let context = &mut Context { output, cancel };
    catch_unwind(AssertUnwindSafe(|| run(command, context))).unwrap_or_else(|_| watchdog::crashed())
}

fn run(command: Command, context: &mut Context) -> Result<Exit, Error> {
    match command {
        Command::Solve(solve) => solve.run(context),
        Command::Batch(batch) => batch.run(context),
        Command::Eval(eval) => eval.run(context),
        Command::Check(check) => check.run(context),
        Command::Count(count) => count.run(context),
        Command::Encode(encode) => encode.run(context),
        Command::Decode(decode) => decode.run(context),
        Command::Profile(profile) => profile.run(context),
        Command::Bench(bench) => bench.run(context),
        Command::Solvers(solvers) => solvers.run(context),
        Command::Prove(prove) => prove.run(context),
        Command::Smt(smt) => smt.run(context),
        Command::Completions(completions) => completions.run(context),
        Command::Man(man) => man.run(context),
    }
}
