//! `pleach bench`. The executable under test is this one.

use super::arguments::seconds;
use super::output::{remark, wants_colour};
use super::{Context, Exit};
use indicatif::{ProgressBar, ProgressStyle};
use pleach::{Error, ErrorKind};
use pleach_bench::shard::Shard;
use pleach_bench::{Options, Outcome, Progress};
use std::num::{NonZeroU32, NonZeroUsize};
use std::path::PathBuf;
use std::time::Duration;

/// Run a suite over solvers and settings, and check the answers
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pleach bench benches/examples.toml
  pleach bench suite.toml -o new.jsonl --compare old.jsonl --html report.html

Exit status: 0 all is well; 1 a wrong answer or a disagreement; 2 a failed run or bad input; 3 interrupted.")]
pub struct Bench {
    /// A TOML file that lists the problems and the contenders
    manifest: PathBuf,
    /// Log each run to this file, in JSON Lines
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Continue that log, and skip the runs that it holds
    #[arg(long, requires = "output")]
    resume: bool,
    /// Take share I, from 0, of N; or with `slurm`, the share of this task of a job array
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Write a row for each run to this CSV file
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Write a report with plots to this HTML file
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// Print a JSON line for each run, and the table on stderr
    #[arg(long)]
    json: bool,
    /// List what is worse than in this earlier log
    #[arg(long, value_name = "OLD")]
    compare: Option<PathBuf>,
    /// Run only the instances with this text in their names
    #[arg(long, value_name = "TEXT")]
    only: Option<String>,
    /// The time limit for each run, in place of the manifest's
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// How often to make each run, in place of the manifest's
    #[arg(long, value_name = "N")]
    repeats: Option<NonZeroU32>,
    /// Make this many runs at once, which makes the times noisier
    #[arg(short, long, value_name = "N", default_value = "1")]
    jobs: NonZeroUsize,
}

impl Bench {
    pub fn run(&self, context: &mut Context) -> Result<Exit, Error> {
        let pleach = std::env::current_exe().map_err(|cause| {
            Error::new(
                ErrorKind::Io,
                format!("cannot find Pleach's own executable: {cause}"),
            )
        })?;
        let Context { output, cancel, .. } = context;
        let style = ProgressStyle::with_template("{bar:30} {pos}/{len} runs, {elapsed}");
        let bar = ProgressBar::no_length().with_style(style.expect("the template is valid"));
        let mut printed = Ok(());
        let mut on_progress = |progress: Progress| {
            bar.set_length(progress.total as u64);
            bar.set_position(progress.finished as u64);
            let record = progress.record;
            if record.status == Outcome::Wrong {
                bar.suspend(|| {
                    remark(format_args!(
                        "WRONG ANSWER: {:?} on {:?}",
                        record.contender, record.instance
                    ))
                });
            }
            if self.json && printed.is_ok() {
                printed = bar
                    .suspend(|| output.line(progress.line.trim_end()))
                    .inspect_err(|_| cancel.cancel());
            }
        };
        let result = pleach_bench::run(&self.options(), &pleach, &mut on_progress, &|| {
            cancel.is_cancelled()
        });
        bar.finish_and_clear();
        printed?;
        let summary = match result {
            Ok(summary) => summary,
            Err(pleach_bench::Error::Manifest {
                diagnostic,
                sources,
            }) => {
                remark(diagnostic.render(&sources, wants_colour()));
                return Ok(Exit::BadInput);
            }
            Err(error) => return Err(Error::new(ErrorKind::Io, error.to_string())),
        };
        match self.json {
            true => remark(summary.table().trim_end()),
            false => output.line(summary.table().trim_end())?,
        }
        Ok(match summary.exit_status() {
            0 => Exit::Yes,
            1 => Exit::No,
            2 => Exit::BadInput,
            _ => Exit::Undecided,
        })
    }

    fn options(&self) -> Options {
        Options {
            manifest: self.manifest.clone(),
            log: self.output.clone(),
            resume: self.resume,
            csv: self.csv.clone(),
            html: self.html.clone(),
            compare: self.compare.clone(),
            shard: self.shard.unwrap_or_default(),
            only: self.only.clone(),
            timeout: self.timeout,
            repeats: self.repeats.map(NonZeroU32::get),
            jobs: self.jobs.get(),
        }
    }
}
