//! `pleach prove`.

use super::arguments::ProverArguments;
use super::output::{remark, tell};
use super::report::{Line, Status};
use super::{Context, Exit};
use pleach::{Answer, Error, ErrorKind, Properties, Source, Verdict};
use serde_json::json;
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::channel;
use std::time::{Duration, Instant};

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);

/// Prove each `prop_*` function for all inputs, or print a counterexample
#[derive(clap::Args)]
#[command(
    after_help = "`--timeout` is for each property, and is 10 seconds by default.

Examples:
  pleach prove examples/claims/Trees.hs
  pleach prove examples/claims/Trees.hs prop_mirror --json"
)]
pub struct Prove {
    /// The Haskell file
    file: PathBuf,
    /// The properties to prove [default: all whose names start with `prop_`]
    #[arg(value_name = "PROPERTY")]
    properties: Vec<String>,
    /// Write JSON Lines: one for each property
    #[arg(long)]
    json: bool,
    /// Print each property's time on stderr
    #[arg(short, long)]
    stats: bool,
    #[command(flatten)]
    engines: ProverArguments,
}

impl Prove {
    pub fn run(&self, context: &mut Context) -> Result<Exit, Error> {
        let (properties, names) = match self.load(context) {
            Err(error) if self.json => {
                context
                    .output
                    .line(Line::default().status(&Status::Failed(error.clone())))?;
                return Err(error);
            }
            loaded => loaded?,
        };
        let (next, (sender, receiver)) = (AtomicUsize::new(0), channel());
        let mut exits = Vec::new();
        std::thread::scope(|scope| {
            for sender in std::iter::repeat_n(sender, self.engines.jobs.get().min(names.len())) {
                let (next, names, properties) = (&next, &names, &properties);
                scope.spawn(move || {
                    let positions = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                    positions
                        .take_while(|&position| position < names.len())
                        .try_for_each(|position| {
                            let started = Instant::now();
                            sender
                                .send((
                                    position,
                                    (properties.prove(&names[position]), started.elapsed()),
                                ))
                                .ok()
                        })
                });
            }
            let mut finished = BTreeMap::new();
            for (position, outcome) in receiver {
                finished.insert(position, outcome);
                while let Some((verdict, elapsed)) = finished.remove(&exits.len()) {
                    exits.push(self.report(&names[exits.len()], verdict, elapsed, context)?);
                }
            }
            Ok::<(), Error>(())
        })?;
        // One counterexample settles that not all hold, whatever else is left open.
        let by_weight = [Exit::BadInput, Exit::No, Exit::Undecided];
        Ok(by_weight
            .into_iter()
            .find(|exit| exits.contains(exit))
            .unwrap_or(Exit::Yes))
    }

    fn load(&self, context: &Context) -> Result<(Properties, Vec<String>), Error> {
        let properties = self
            .engines
            .prover(&context.cancel, Some(DEFAULT_TIMEOUT))?
            .load(&Source::from_file(&self.file))?;
        let names = if self.properties.is_empty() {
            properties.names()
        } else {
            self.properties.clone()
        };
        if names.is_empty() {
            let advice =
                "define a function whose name starts with `prop_`, or name one after the file";
            return Err(Error::new(
                ErrorKind::Input,
                format!("`{}` has no properties: {advice}", self.file.display()),
            ));
        }
        Ok((properties, names))
    }

    fn report(
        &self,
        name: &str,
        verdict: Result<Verdict, Error>,
        elapsed: Duration,
        context: &mut Context,
    ) -> Result<Exit, Error> {
        let line = Line::default().text("property", name);
        let (exit, line, text) = match &verdict {
            Ok(Verdict::Proved {
                only_for_integers: false,
                ..
            }) => (
                Exit::Yes,
                line.text("status", "proved"),
                Some("proved".to_owned()),
            ),
            Ok(Verdict::Proved { .. }) => (
                Exit::Yes,
                line.text("status", "proved").text("type", "Integer"),
                Some("proved for Integer".to_owned()),
            ),
            Ok(Verdict::Refuted {
                arguments, crash, ..
            }) => {
                let shown: Vec<String> = arguments.iter().map(Answer::to_string).collect();
                let call: String = shown
                    .iter()
                    .map(|argument| format!(" {}", as_argument(argument)))
                    .collect();
                let line = line
                    .text("status", "refuted")
                    .raw("arguments", json!(shown));
                let line = crash
                    .iter()
                    .fold(line, |line, crash| line.text("crash", crash.summary()));
                (
                    Exit::No,
                    line,
                    Some(format!(
                        "refuted: {name}{call} {}",
                        if crash.is_some() {
                            "crashes"
                        } else {
                            "is false"
                        }
                    )),
                )
            }
            Ok(Verdict::Unknown(reason)) => (
                Exit::Undecided,
                line.text("status", "unknown").text("reason", reason),
                Some(format!("unknown: {reason}")),
            ),
            Err(error) => (
                Exit::of(error),
                line.status(&Status::Failed(error.clone())),
                None,
            ),
        };
        match text {
            _ if self.json => context.output.line(line)?,
            Some(text) => context.output.line(format_args!("{name}: {text}"))?,
            None => {}
        }
        match &verdict {
            Ok(Verdict::Refuted {
                crash: Some(crash), ..
            }) => tell(crash),
            Err(error) => tell(error.message()),
            Ok(_) => {}
        }
        if self.stats {
            remark(format_args!("{name}: {:.4} s", elapsed.as_secs_f64()));
        }
        Ok(exit)
    }
}

fn as_argument(shown: &str) -> String {
    let is_closed = shown.starts_with(['[', '"', '\'']) && !shown.contains(" :")
        || !shown.contains(' ') && !shown.starts_with('-');
    if is_closed {
        shown.to_owned()
    } else {
        format!("({shown})")
    }
}
