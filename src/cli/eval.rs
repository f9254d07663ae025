//! `pleach eval`.

use super::arguments::RunArguments;
use super::report::Line;
use super::{Context, Exit};
use pleach::{Error, Source};
use std::path::PathBuf;

/// Evaluate an expression in a file's scope
#[derive(clap::Args)]
#[command(after_help = "Example:
  pleach eval examples/Queens.hs 'constraint 4 [2,4,1,3]'")]
pub struct Eval {
    /// The Haskell file
    file: PathBuf,
    /// The Haskell expression
    #[arg(allow_hyphen_values = true)]
    expression: String,
    /// Write one JSON line, with the value as shown and as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    run: RunArguments,
}

impl Eval {
    pub fn run(&self, context: &mut Context) -> Result<Exit, Error> {
        let answer = pleach::evaluate(
            &Source::from_file(&self.file),
            &self.expression,
            &self.run.options(&context.cancel),
        )?;
        if self.json {
            context.output.line(Line::default().solution(&answer))
        } else {
            context.output.line(answer)
        }?;
        Ok(Exit::Yes)
    }
}
