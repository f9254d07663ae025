//! `pleach eval`.

use super::arguments::RunArguments;
use super::report::{Line, Status};
use super::{Context, Exit, watchdog};
use pleach::{Error, Source};
use std::path::PathBuf;

/// Evaluate an expression in a file's scope
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pleach eval examples/Queens.hs 'constraint 4 [2,4,1,3]'
  pleach eval examples/Queens.hs 'map (* 2) [1 .. 3]' --json")]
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
        watchdog::enforce(self.run.limits(&context.cancel));
        let answer = pleach::evaluate(
            &Source::from_file(&self.file),
            &self.expression,
            &self.run.options(&context.cancel),
        );
        let line = match answer {
            Ok(answer) if self.json => Line::default().solution(&answer).to_string(),
            Ok(answer) => answer.to_string(),
            Err(error) if self.json => {
                let line = Line::default().status(&Status::Failed(error.clone()));
                context
                    .output
                    .close(&[line.to_string()], Exit::of(&error))?;
                return Err(error);
            }
            Err(error) => return Err(error),
        };
        context.output.close(&[line], Exit::Yes)
    }
}
