//! Proves or refutes the properties of a Haskell file.
//!
//! A counterexample is reported only after the property has been run on it, whichever engine found it.

use super::Prover;
use super::searcher::progress;
use super::shrink::{is_well_formed, parts, shrink};
use super::statement::Statement;
use crate::answer::Answer;
use crate::compile::{Problem, on_deep_stack};
use crate::error::{Error, Message};
use crate::limits::{Cancel, Limits};
use crate::options::Options;
use crate::parameter::Parameter;
use crate::program::Program;
use crate::search::Search;
use crate::source::Source;
use crate::watch::Watch;
use pleach_front::Frontend;
use pleach_front::datum::{Cell, Datum, Shape};
use pleach_front::limits::ShouldStop;
use pleach_smt::{Claim, Proof};
use std::sync::Arc;
use std::time::{Duration, Instant};

/// How long a counterexample is made smaller.
const SHRINKING_TIME: Duration = Duration::from_millis(500);

/// What became of a property.
#[derive(Clone, Debug)]
pub enum Verdict {
    /// It is true for all finite, fully defined arguments, with exact integers.
    #[non_exhaustive]
    Proved {
        /// It is polymorphic in a way that the proof does not cover: it is proved for `Integer` alone.
        only_for_integers: bool,
    },
    /// It is false or undefined for these arguments.
    #[non_exhaustive]
    Refuted {
        /// One for each of the property's arguments.
        arguments: Vec<Answer>,
        /// Where it crashes, if it does.
        crash: Option<Message>,
    },
    /// With the reason, and the bounds that the search cleared.
    Unknown(String),
}

/// A checked source, whose properties can be proved in any order and from several threads.
pub struct Properties {
    prover: Prover,
    frontend: Frontend,
}

enum Finding {
    Holds,
    Fails(Datum),
    Open(String),
}

impl Prover {
    /// Checks a source.
    pub fn load(&self, source: &Source) -> Result<Properties, Error> {
        let (limits, timeout) = (
            &self.options.limits,
            self.timeout
                .and_then(|timeout| Instant::now().checked_add(timeout)),
        );
        let watch = Watch::new(&Limits {
            deadline: limits.deadline.or(timeout),
            ..limits.clone()
        });
        Ok(Properties {
            prover: self.clone(),
            frontend: on_deep_stack(|| source.load(&watch))?,
        })
    }
}

impl Properties {
    /// The file's definitions whose names start with `prop_`, in order.
    pub fn names(&self) -> Vec<String> {
        let names = self
            .frontend
            .top_level()
            .into_iter()
            .map(|global| self.frontend.program().globals[global].name.to_string());
        names.filter(|name| name.starts_with("prop_")).collect()
    }

    /// The error is for a name that is not that of a property.
    pub fn prove(&self, name: &str) -> Result<Verdict, Error> {
        on_deep_stack(|| {
            let (whole_run, is_settled) =
                (Watch::new(&self.prover.options.limits), Cancel::default());
            let out_of_time = self.prover.engines().start_clock(&whole_run.hook());
            let should_stop: ShouldStop = {
                let (out_of_time, is_settled) = (out_of_time.clone(), is_settled.clone());
                Arc::new(move || is_settled.is_cancelled() || out_of_time())
            };
            let mut frontend = self.frontend.clone();
            frontend
                .set_limits(&Watch::new(&self.prover.search_limits(&should_stop)).front_limits());
            let statement = Statement::new(&mut frontend, name)
                .map_err(|error| Error::from_diagnostics(&[error], &frontend.program().sources))?;
            let attempt = Attempt {
                prover: &self.prover,
                program: self.compile(&frontend, &statement, &should_stop),
                statement,
                should_stop,
            };
            Ok(
                match (attempt.race(&mut frontend, &is_settled), &attempt.program) {
                    (Finding::Holds, _) => Verdict::Proved {
                        only_for_integers: attempt.statement.is_narrowed,
                    },
                    (Finding::Fails(datum), Ok(program)) => {
                        attempt.refutation(program, datum, &mut frontend)?
                    }
                    (Finding::Fails(_), Err(error)) => return Err(error.clone()),
                    (Finding::Open(reason), _) => Verdict::Unknown(match whole_run.error() {
                        Some(error) => format!("{}; {reason}", error.message().summary()),
                        None if out_of_time() => format!("timeout; {reason}"),
                        None => reason,
                    }),
                },
            )
        })
    }

    fn compile(
        &self,
        frontend: &Frontend,
        statement: &Statement,
        should_stop: &ShouldStop,
    ) -> Result<Program, Error> {
        let (started, base) = (Instant::now(), &self.prover.options);
        let options = Options {
            written_entry: Some(statement.entry.clone()),
            // The file's own `unknown` is for its constraint.
            unknown: base.depth.is_none().then(|| "Pleach.complete".to_owned()),
            seeks_counterexample: true,
            ..base.clone()
        };
        let problem = Problem::compile(
            frontend.clone(),
            &options,
            None,
            &Watch::new(&self.prover.search_limits(should_stop)),
        )?;
        Ok(Program {
            problem: Arc::new(problem),
            compile_time: started.elapsed(),
        })
    }
}

struct Attempt<'a> {
    prover: &'a Prover,
    statement: Statement,
    /// The search cannot take every property: it has no way to make up a function.
    program: Result<Program, Error>,
    should_stop: ShouldStop,
}

impl Attempt<'_> {
    fn race(&self, frontend: &mut Frontend, is_settled: &Cancel) -> Finding {
        let settle = |finding: Finding| {
            if !matches!(finding, Finding::Open(_)) {
                is_settled.cancel();
            }
            finding
        };
        let findings = std::thread::scope(|scope| {
            let search = scope.spawn(|| settle(self.search()));
            let proof = settle(self.unroll(frontend));
            (
                search
                    .join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
                proof,
            )
        });
        match findings {
            (Finding::Open(bounds), Finding::Open(reason)) => {
                Finding::Open(format!("{bounds}; no proof: {reason}"))
            }
            (Finding::Open(_), finding) | (finding, _) => finding,
        }
    }

    fn search(&self) -> Finding {
        let solution = self
            .program
            .clone()
            .and_then(|program| self.prover.first_solution(&program, &self.should_stop));
        match (solution, self.prover.options.depth) {
            (Ok(Some(answer)), _) => Finding::Fails(answer.datum),
            (Ok(None), None) => Finding::Holds,
            (Ok(None), Some(depth)) => {
                Finding::Open(format!("there is no counterexample up to depth {depth}"))
            }
            (Err(error), _) => Finding::Open(progress(&error)),
        }
    }

    fn unroll(&self, frontend: &mut Frontend) -> Finding {
        let claim = Claim::new(
            frontend,
            self.statement.property,
            &self.statement.type_arguments,
            &self.should_stop,
        );
        match (
            claim.prove(&self.prover.engines(), &self.should_stop),
            &self.program,
        ) {
            (Proof::Proved, _) => Finding::Holds,
            (Proof::Candidate(arguments, doubt), Ok(program)) => {
                let shape = &program.problem.unknown;
                let datum = paired(shape, arguments);
                let limits = self.prover.search_limits(&self.should_stop);
                let is_real = is_well_formed(shape, &datum)
                    && with_checker(program, limits, |checker| checker.accepts(&datum))
                        .unwrap_or(false);
                if is_real {
                    Finding::Fails(datum)
                } else {
                    Finding::Open(doubt)
                }
            }
            (Proof::Candidate(_, reason) | Proof::Unknown(reason), _) => Finding::Open(reason),
        }
    }

    fn refutation(
        &self,
        program: &Program,
        datum: Datum,
        frontend: &mut Frontend,
    ) -> Result<Verdict, Error> {
        let shape = &program.problem.unknown;
        let briefly = || Limits {
            deadline: Some(Instant::now() + SHRINKING_TIME),
            ..self.prover.options.limits.clone()
        };
        let watch = Watch::new(&briefly());
        let datum = with_checker(program, briefly(), |checker| {
            shrink(shape, datum, |smaller| {
                (!watch.should_stop()).then(|| checker.accepts(smaller))
            })
        })?;
        let crash = with_checker(program, briefly(), |checker| checker.crash_on(&datum))?;
        let (parts, mut start) = (parts(shape, &datum), 0);
        let mut arguments = Vec::new();
        for &ty in &self.statement.argument_types {
            let cells = parts[start + 1].cells.clone();
            start = cells.end;
            let shape = Shape::new(frontend.program_mut(), ty)
                .map_err(|error| Error::from_diagnostics(&[error], &frontend.program().sources))?;
            let datum = Datum {
                cells: datum.cells[cells].to_vec(),
            };
            arguments.push(Answer {
                frontend: program.problem.frontend.clone(),
                shape: Arc::new(shape),
                datum,
                objective: None,
            });
        }
        Ok(Verdict::Refuted { arguments, crash })
    }
}

/// Lends a search that is used only to run the property on known values.
fn with_checker<T>(
    program: &Program,
    limits: Limits,
    work: impl FnOnce(&mut Search) -> T,
) -> Result<T, Error> {
    let mut runner = program.runner();
    *runner.limits_mut() = limits;
    Ok(work(&mut runner.solve(&Parameter::none())?.search))
}

/// The arguments as one value of nested pairs.
fn paired(shape: &Shape, arguments: Vec<Datum>) -> Datum {
    let mut variant = &shape[Shape::ROOT].variants[0];
    let mut cells = vec![Cell::Constructor(variant.constructor)];
    for argument in arguments {
        variant = &shape[variant.fields[1]].variants[0];
        cells.extend(
            argument
                .cells
                .into_iter()
                .chain([Cell::Constructor(variant.constructor)]),
        );
    }
    Datum { cells }
}
