//! What `count`, `encode`, `decode` and `profile` share: one program, one parameter, one ending.

use super::arguments::{ParameterArguments, ProblemArguments};
use super::output::{remark, tell_failure};
use super::report::{self, Line, Status};
use super::{Context, Exit, watchdog};
use pleach::{Error, ErrorKind, Inspector, Program, Statistics};
use std::io::{self, Write};
use std::path::Path;

#[derive(clap::Args)]
pub struct Question {
    #[command(flatten)]
    pub parameter: ParameterArguments,
    /// Write JSON Lines
    #[arg(long)]
    pub json: bool,
    /// Print figures on stderr
    #[arg(short, long)]
    stats: bool,
    #[command(flatten)]
    pub problem: ProblemArguments,
}

impl Question {
    /// Runs a command within the limits, and reports its failure.
    pub fn answer(
        &self,
        context: &mut Context,
        command: impl FnOnce(&mut Context) -> Result<Exit, Error>,
    ) -> Result<Exit, Error> {
        watchdog::enforce(self.problem.run.limits(&context.cancel));
        command(context).or_else(|error| {
            tell_failure(&error);
            let status = Status::Failed(error);
            let closing = self
                .json
                .then(|| Line::default().status(&status).to_string());
            context.output.close(closing.as_slice(), status.exit())
        })
    }

    pub fn inspector(&self, context: &Context) -> Result<Inspector, Error> {
        let program = Program::compile(
            &self.problem.source(),
            &self.problem.options(&context.cancel),
        )?;
        Ok(Inspector::new(&program))
    }

    /// Prints the figures if they are wanted, and adds them to the closing line.
    pub fn with_statistics(&self, closing: Line, statistics: &Statistics) -> String {
        if self.stats {
            remark(report::table(statistics));
        }
        closing.statistics(statistics).to_string()
    }
}

/// Writes a file whole or not at all.
pub fn write_file(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    pleach_bench::whole_file::write(path, fill).map_err(|error| {
        Error::new(
            ErrorKind::Io,
            format!("cannot write `{}`: {error}", path.display()),
        )
    })
}
