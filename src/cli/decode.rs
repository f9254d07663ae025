//! `pleach decode`.

use super::output::remark;
use super::question::Question;
use super::report::{Line, Status};
use super::{Context, Exit};
use pleach::Error;
use std::path::{Path, PathBuf};

/// Turn a SAT solver's answer to the formula of `encode` into a checked solution
#[derive(clap::Args)]
#[command(after_help = "Examples:
  cadical queens.cnf > queens.model
  pleach decode examples/Queens.hs --param 8 --model queens.model

Give the same file, parameter and unknown as to `encode`.")]
pub struct Decode {
    /// What the solver printed, or MiniSat's result file; `-` is stdin
    #[arg(long, value_name = "FILE")]
    model: PathBuf,
    /// Accepted as for `encode`
    #[arg(long, value_parser = ["dimacs"], hide = true)]
    format: Option<String>,
    #[command(flatten)]
    question: Question,
}

impl Decode {
    pub fn run(&self, context: &mut Context) -> Result<Exit, Error> {
        let question = &self.question;
        question.answer(context, |context| {
            let mut encoding = question
                .inspector(context)?
                .encode(&question.parameter.parameter())?;
            let model = if self.model == Path::new("-") {
                Path::new("/dev/stdin")
            } else {
                &self.model
            };
            let (status, mut lines) = match encoding.decode(model)? {
                Some(answer) if question.json => (
                    Status::Sat,
                    vec![Line::default().solution(&answer).to_string()],
                ),
                Some(answer) => (Status::Sat, vec![answer.to_string()]),
                None => {
                    remark("no solution, if the solver is right");
                    (Status::Unsat, Vec::new())
                }
            };
            let closing = Line::default()
                .status(&status)
                .raw("solutions", lines.len());
            let closing = question.with_statistics(closing, &encoding.statistics());
            lines.extend(question.json.then_some(closing));
            context.output.close(&lines, status.exit())
        })
    }
}
