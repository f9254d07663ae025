//! `pleach solve`.

use super::arguments::{ObjectiveArguments, ParameterArguments, ProblemArguments, SolverArguments};
use super::output::{remark, tell};
use super::report::{self, Line, Status};
use super::{Context, Exit};
use pleach::{Answer, Error, ErrorKind, Program, Runner, Statistics};

/// Find a solution
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pleach solve examples/Queens.hs --param 8
  pleach solve examples/Queens.hs --param 6 --all --json
  pleach solve examples/Lpo.hs --param-file examples/params/ackermann.ari --stats")]
pub struct Solve {
    #[command(flatten)]
    parameter: ParameterArguments,
    /// Print every solution, or with an objective every improving one
    #[arg(short, long)]
    all: bool,
    /// Print up to N solutions
    #[arg(short = 'n', value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    count: Option<u64>,
    #[command(flatten)]
    objective: ObjectiveArguments,
    #[command(flatten)]
    solver: SolverArguments,
    /// Write JSON Lines: one for each solution, then a closing one
    #[arg(long)]
    json: bool,
    /// Print figures on stderr
    #[arg(short, long)]
    stats: bool,
    #[command(flatten)]
    problem: ProblemArguments,
}

#[derive(Default)]
struct Progress {
    printed: u64,
    last: Option<Answer>,
    statistics: Statistics,
}

impl Solve {
    pub fn run(&self, context: &mut Context) -> Result<Exit, Error> {
        let mut progress = Progress::default();
        let status = self
            .compile_and_search(context, &mut progress)
            .unwrap_or_else(Status::Failed);
        match &status {
            Status::Sat => {}
            Status::Optimal => remark(format_args!(
                "optimal: {}",
                progress
                    .last
                    .as_ref()
                    .and_then(Answer::objective)
                    .unwrap_or_default()
            )),
            Status::Unsat => remark("no solution"),
            Status::Failed(error) => super::output::tell_failure(error),
        }
        if self.stats {
            remark(report::table(&progress.statistics));
        }
        if self.json {
            let line = Line::default()
                .status(&status)
                .raw("solutions", progress.printed)
                .objective(progress.last.as_ref());
            context.output.line(line.statistics(&progress.statistics))?;
        }
        Ok(status.exit())
    }

    fn compile_and_search(
        &self,
        context: &mut Context,
        progress: &mut Progress,
    ) -> Result<Status, Error> {
        let options = self.objective.add_to(self.problem.options(&context.cancel));
        let solver = self.solver.solver()?;
        let mut runner = Program::compile(&self.problem.source(), &options)?.runner();
        runner.set_solver(solver);
        let status = self.search(&mut runner, context, progress);
        progress.statistics = runner.statistics();
        // The process is about to end, and freeing a large formula piece by piece takes time.
        std::mem::forget(runner);
        status
    }

    fn search(
        &self,
        runner: &mut Runner,
        context: &mut Context,
        progress: &mut Progress,
    ) -> Result<Status, Error> {
        let optimises = self.objective.is_given();
        let prints_each = !optimises || self.all || self.count.is_some();
        let wanted = self
            .count
            .unwrap_or(if self.all || optimises { u64::MAX } else { 1 });
        let mut solutions = runner.solve(&self.parameter.parameter())?;
        let ending = loop {
            let answer = match solutions.next() {
                Some(Ok(answer)) => answer,
                Some(Err(error)) => break Some(error),
                None => break None,
            };
            if prints_each {
                self.print(&answer, context, progress)?;
            }
            progress.last = Some(answer);
            if progress.printed == wanted {
                return Ok(Status::Sat);
            }
        };
        if let (Some(best), false) = (progress.last.clone(), prints_each) {
            self.print(&best, context, progress)?;
        }
        match (ending, progress.last.is_some()) {
            (None, false) => {
                solutions.why_undefined().inspect(tell);
                Ok(Status::Unsat)
            }
            (None, true) => Ok(if optimises {
                Status::Optimal
            } else {
                Status::Sat
            }),
            (Some(error), true)
                if optimises
                    && matches!(
                        error.kind(),
                        ErrorKind::Timeout | ErrorKind::Memory | ErrorKind::Limit
                    ) =>
            {
                remark(format_args!(
                    "not proved optimal: {}",
                    error.message().summary()
                ));
                Ok(Status::Sat)
            }
            (Some(error), _) => Err(error),
        }
    }

    fn print(
        &self,
        answer: &Answer,
        context: &mut Context,
        progress: &mut Progress,
    ) -> Result<(), Error> {
        progress.printed += 1;
        if self.json {
            context
                .output
                .line(Line::default().solution(answer).objective(Some(answer)))
        } else {
            context.output.line(answer)
        }
    }
}
