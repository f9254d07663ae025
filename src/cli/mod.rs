//! The commands, one to a file, and what they share: arguments, output and exit status.

mod arguments;
mod bench;
mod check;
mod eval;
mod interrupt;
mod output;
mod prove;
mod report;
mod smt;
mod solve;
mod solvers;

use clap::{Parser, Subcommand};
use output::Output;
use pleach::{Cancel, Error};
use std::process::ExitCode;

/// Write the checker, get the solver.
#[derive(Parser)]
#[command(name = "pleach", version, after_help = EXIT_STATUS)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

const EXIT_STATUS: &str = "Exit status: 0 solved or proved; 1 no solution, or refuted; 2 bad input or usage; 3 undecided.";

#[derive(Subcommand)]
enum Command {
    Solve(solve::Solve),
    Eval(eval::Eval),
    Check(check::Check),
    Bench(bench::Bench),
    Solvers(solvers::Solvers),
    Prove(prove::Prove),
    Smt(smt::Smt),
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
    let command = Arguments::parse().command;
    let outcome = Output::reserve().and_then(|output| {
        let context = &mut Context {
            output,
            cancel: interrupt::listen(),
        };
        match command {
            Command::Solve(solve) => solve.run(context),
            Command::Eval(eval) => eval.run(context),
            Command::Check(check) => check.run(context),
            Command::Bench(bench) => bench.run(context),
            Command::Solvers(solvers) => solvers.run(context),
            Command::Prove(prove) => prove.run(context),
            Command::Smt(smt) => smt.run(context),
        }
    });
    let exit = outcome.unwrap_or_else(|error| {
        output::tell(error.message());
        Exit::of(&error)
    });
    ExitCode::from(exit as u8)
}
