//! `pleach count`.

use super::arguments::SolverArguments;
use super::question::Question;
use super::report::{Line, Status};
use super::{Context, Exit};
use pleach::{Error, Inspector};

/// Print the exact number of solutions
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pleach count examples/Queens.hs --param 8
  pleach count examples/Subword.hs --param '(5, 10)' --json")]
pub struct Count {
    #[command(flatten)]
    solver: SolverArguments,
    #[command(flatten)]
    question: Question,
    /// The size of the decision diagram, beyond which solutions are enumerated [default: 1000000]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_nodes: Option<usize>,
    /// How many solutions to enumerate before giving up [default: 100000]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_enumerated: Option<u64>,
}

impl Count {
    pub fn run(&self, context: &mut Context) -> Result<Exit, Error> {
        self.question.answer(context, |context| {
            let inspector = self
                .question
                .inspector(context)?
                .solver(self.solver.solver()?);
            let inspector = self
                .max_nodes
                .into_iter()
                .fold(inspector, Inspector::max_nodes);
            let inspector = self
                .max_enumerated
                .into_iter()
                .fold(inspector, Inspector::max_enumerated);
            let count = inspector.count(&self.question.parameter.parameter())?;
            let status = if count.to_u64() == Some(0) {
                Status::Unsat
            } else {
                Status::Sat
            };
            let method = if count.was_enumerated() {
                "enumeration"
            } else {
                "bdd"
            };
            let closing = Line::default()
                .status(&status)
                .raw("count", &count)
                .text("method", method);
            let closing = self.question.with_statistics(closing, &count.statistics());
            let line = if self.question.json {
                closing
            } else {
                count.to_string()
            };
            context.output.close(&[line], status.exit())
        })
    }
}
