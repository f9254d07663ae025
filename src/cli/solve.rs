//! `pleach solve`.

use super::arguments::{ObjectiveArguments, ParameterArguments, ProblemArguments, SolverArguments};
use super::output::{LastWords, remark, tell, tell_failure};
use super::report::{self, Line, Status};
use super::{Context, Exit, watchdog, why};
use pleach::{Conflict, Error, ErrorKind, Inspector, Parameter, Program, Runner, Statistics};
use std::sync::Arc;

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
    /// If there is no solution, name the parts of the constraint that conflict
    #[arg(long)]
    why: bool,
    /// Write JSON Lines: one for each solution, then a closing one
    #[arg(long)]
    json: bool,
    /// Print figures on stderr
    #[arg(short, long)]
    stats: bool,
    #[command(flatten)]
    problem: ProblemArguments,
}

/// What has been found so far. It is all that is needed to end the output at any moment.
#[derive(Clone, Default)]
struct Progress {
    is_json: bool,
    wants_statistics: bool,
    printed: u64,
    /// The objective's value for the latest solution.
    objective: Option<String>,
    /// The line of the best solution, while a better one may still take its place.
    held_back: Option<Arc<str>>,
    statistics: Statistics,
    /// Whether "no solution" has been said already.
    is_announced: bool,
    /// What `--why` found, once it is known that there is no solution.
    why: Option<Result<Conflict, Error>>,
}

impl Solve {
    pub fn run(&self, context: &mut Context) -> Result<Exit, Error> {
        let mut progress = Progress {
            is_json: self.json,
            wants_statistics: self.stats,
            ..Progress::default()
        };
        context.output.advance(&[], progress.last_words())?;
        watchdog::enforce(self.problem.run.limits(&context.cancel));
        let status = self
            .compile_and_search(context, &mut progress)
            .unwrap_or_else(Status::Failed);
        let (lines, exit) = progress.conclude(status);
        context.output.close(&lines, exit)
    }

    fn compile_and_search(
        &self,
        context: &mut Context,
        progress: &mut Progress,
    ) -> Result<Status, Error> {
        let options = self.objective.add_to(self.problem.options(&context.cancel));
        let solver = self.solver.solver()?;
        let program = Program::compile(&self.problem.source(), &options)?;
        let mut runner = program.runner();
        runner.set_solver(solver.clone());
        let parameter = self.parameter.parameter();
        let status = self.search(&mut runner, &parameter, context, progress);
        progress.statistics = runner.statistics();
        // The process is about to end, and freeing a large formula piece by piece takes time.
        std::mem::forget(runner);
        if let (Ok(Status::Unsat), true) = (&status, self.why) {
            // The explanation may take longer than the answer did.
            remark("no solution");
            progress.is_announced = true;
            let settled = progress.clone();
            context.output.advance(
                &[],
                Box::new(move |error| {
                    let why = Some(Err(error.clone()));
                    Progress {
                        why,
                        ..settled.clone()
                    }
                    .conclude(Status::Unsat)
                }),
            )?;
            progress.why = Inspector::new(&program)
                .solver(solver)
                .conflict(&parameter)
                .transpose();
        }
        status
    }

    fn search(
        &self,
        runner: &mut Runner,
        parameter: &Parameter,
        context: &mut Context,
        progress: &mut Progress,
    ) -> Result<Status, Error> {
        let optimises = self.objective.is_given();
        let prints_each = !optimises || self.all || self.count.is_some();
        let wanted = self
            .count
            .unwrap_or(if self.all || optimises { u64::MAX } else { 1 });
        let mut solutions = runner.solve(parameter)?;
        let mut status = Status::Unsat;
        while let Some(answer) = solutions.next().transpose()? {
            let line = match self.json {
                true => Line::default()
                    .solution(&answer)
                    .objective(Some(&answer))
                    .to_string(),
                false => answer.to_string(),
            };
            progress.objective = answer.objective();
            progress.statistics = solutions.statistics();
            if prints_each {
                progress.printed += 1;
                context.output.advance(&[line], progress.last_words())?;
            } else {
                progress.held_back = Some(line.into());
                context.output.advance(&[], progress.last_words())?;
            }
            if progress.printed == wanted {
                return Ok(Status::Sat);
            }
            status = if optimises {
                Status::Optimal
            } else {
                Status::Sat
            };
        }
        if matches!(status, Status::Unsat) {
            solutions.why_undefined().inspect(tell);
        }
        Ok(status)
    }
}

impl Progress {
    fn last_words(&self) -> LastWords {
        let progress = self.clone();
        Box::new(move |error| progress.conclude(Status::Failed(error.clone())))
    }

    /// Says on stderr how the search ended, and gives the lines that are still due on stdout.
    fn conclude(&self, mut status: Status) -> (Vec<String>, Exit) {
        let is_limit = |error: &Error| {
            matches!(
                error.kind(),
                ErrorKind::Timeout | ErrorKind::Memory | ErrorKind::Limit
            )
        };
        match (&status, &self.objective) {
            (Status::Optimal, Some(objective)) => remark(format_args!("optimal: {objective}")),
            (Status::Sat | Status::Optimal, _) => {}
            (Status::Unsat, _) if self.is_announced => {}
            (Status::Unsat, _) => remark("no solution"),
            (Status::Failed(error), Some(_)) if is_limit(error) => {
                remark(format_args!(
                    "not proved optimal: {}",
                    error.message().summary()
                ));
                status = Status::Sat;
            }
            (Status::Failed(error), _) => tell_failure(error),
        }
        self.why.iter().for_each(why::tell);
        if self.wants_statistics {
            remark(report::table(&self.statistics));
        }
        let mut lines = Vec::from_iter(self.held_back.as_deref().map(str::to_owned));
        if self.is_json {
            let line = Line::default()
                .status(&status)
                .raw("solutions", self.printed + lines.len() as u64);
            let line = self
                .objective
                .iter()
                .fold(line, |line, value| line.raw("objective", value));
            let line = self.why.iter().fold(line, why::add_to);
            lines.push(line.statistics(&self.statistics).to_string());
        }
        (lines, status.exit())
    }
}
