//! `pleach check`.

use super::arguments::RunArguments;
use super::output::tell;
use super::{Context, Exit, watchdog};
use pleach::{Error, Source};
use std::path::PathBuf;

/// Type-check a file, and warn of incomplete matches
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pleach check examples/Queens.hs
  pleach check examples/Pixel.hs --dump bytecode")]
pub struct Check {
    /// The Haskell file
    file: PathBuf,
    /// Print a stage of the compiler
    #[arg(long, value_name = "STAGE")]
    dump: Option<Stage>,
    #[command(flatten)]
    run: RunArguments,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Stage {
    Core,
    Bytecode,
}

impl Check {
    pub fn run(&self, context: &mut Context) -> Result<Exit, Error> {
        watchdog::enforce(self.run.limits(&context.cancel));
        let mut checked = pleach::check(
            &Source::from_file(&self.file),
            &self.run.options(&context.cancel),
        )?;
        checked.warnings().iter().for_each(tell);
        match self.dump {
            Some(Stage::Core) => context.output.line(checked.core().trim_end())?,
            Some(Stage::Bytecode) => context.output.line(checked.bytecode()?.trim_end())?,
            None => {}
        }
        Ok(Exit::Yes)
    }
}
