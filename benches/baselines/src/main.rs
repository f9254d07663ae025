//! What Pleach is measured against: the examples' problems, encoded by hand for SAT and for SMT.
//!
//! Each encoding asks the same question as its example and reads the same parameters. It shares
//! only the solver with Pleach. Make it as good as a textbook's, and never worse.

mod cnf;
mod generate;
mod instances;
mod rewriting;
mod smt;

use clap::Parser;
use std::error::Error;
use std::process::ExitCode;

type Fallible<T> = Result<T, Box<dyn Error>>;

/// Hand-written encodings and generated instances for Pleach's benchmarks
#[derive(Parser)]
enum Command {
    /// Encode a problem as CNF and solve it; print `sat` or `unsat` for each parameter
    Cnf(cnf::Arguments),
    /// Print a problem in SMT-LIB
    #[command(subcommand)]
    Smt(smt::Problem),
    /// Print an instance that depends only on the arguments
    #[command(subcommand)]
    Generate(generate::Kind),
}

fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Cnf(arguments) => cnf::run(&arguments),
        Command::Smt(problem) => problem.script().map(|script| print!("{script}")),
        Command::Generate(kind) => kind.instance().map(|instance| print!("{instance}")),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}
