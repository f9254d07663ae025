//! `pleach profile`.

mod fit;
mod flamegraph;
mod growth;
mod table;

use super::arguments::SolverArguments;
use super::output::tell_failure;
use super::question::{Question, write_file};
use super::report::{Line, Status};
use super::{Context, Exit, watchdog};
use pleach::{Cost, Error, Inspector};
use std::path::PathBuf;

/// Show which functions make the formula and take the time
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pleach profile examples/Toyama.hs --param toyama --flamegraph toyama.svg
  pleach profile examples/Subword.hs --grow '(n, 2 * n)' --from 4 --to 24")]
pub struct Profile {
    /// Draw the cost by call stack, as SVG
    #[arg(long, value_name = "FILE")]
    flamegraph: Option<PathBuf>,
    /// What the flame graph's widths show [default: clauses, or time if there are none]
    #[arg(long, value_enum, value_name = "MEASURE", requires = "flamegraph")]
    by: Option<Measure>,
    #[command(flatten)]
    growth: growth::Growth,
    #[command(flatten)]
    solver: SolverArguments,
    #[command(flatten)]
    question: Question,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Measure {
    Clauses,
    Gates,
    Time,
}

impl Measure {
    fn of(self, cost: &Cost) -> u64 {
        match self {
            Measure::Clauses => cost.clauses,
            Measure::Gates => cost.gates,
            Measure::Time => cost.time.as_micros() as u64,
        }
    }

    fn unit(self) -> &'static str {
        match self {
            Measure::Clauses => "clauses",
            Measure::Gates => "gates",
            Measure::Time => "microseconds",
        }
    }
}

/// What to print, and the profile that the figures and the flame graph come from.
struct Report {
    lines: Vec<String>,
    /// Members for the closing line, as JSON.
    findings: Vec<(&'static str, serde_json::Value)>,
    profile: pleach::Profile,
}

impl Profile {
    pub fn run(&self, context: &mut Context) -> Result<Exit, Error> {
        let question = &self.question;
        watchdog::allow_a_report();
        question.answer(context, |context| {
            let Report {
                mut lines,
                findings,
                profile,
            } = self.report(&question.inspector(context)?.solver(self.solver.solver()?))?;
            if let Some(path) = &self.flamegraph {
                let default = if profile.statistics.clauses > 0 {
                    Measure::Clauses
                } else {
                    Measure::Time
                };
                write_file(path, |sink| {
                    flamegraph::write(&profile, self.by.unwrap_or(default), sink)
                })?;
            }
            let (closing, exit) = match &profile.stopped {
                None => (Line::default().text("status", "profiled"), Exit::Yes),
                Some(error) => {
                    tell_failure(error);
                    (
                        Line::default().status(&Status::Failed(error.clone())),
                        Exit::of(error),
                    )
                }
            };
            let closing = findings
                .iter()
                .fold(closing, |line, (key, value)| line.raw(key, value));
            let closing = question.with_statistics(closing, &profile.statistics);
            lines.extend(question.json.then_some(closing));
            context.output.close(&lines, exit)
        })
    }

    fn report(&self, inspector: &Inspector) -> Result<Report, Error> {
        if let Some(report) = self.growth.measure(inspector, self.question.json)? {
            return Ok(report);
        }
        let profile = inspector.profile(&self.question.parameter.parameter())?;
        let lines = if self.question.json {
            table::json_lines(&profile)
        } else {
            table::text(&profile)
        };
        Ok(Report {
            lines,
            findings: Vec::new(),
            profile,
        })
    }
}
