//! The ways to run a program, each held against brute force.

use crate::bundle::Bundle;
use crate::crashes;
use crate::judge::{Fault, Found, excuse, require};
use crate::reference::Expected;
use pleach::{
    Error, ErrorKind, Incremental, Inspector, Jit, Limits, Options, Program, Runner, Solver,
};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Comparison {
    Interpreter,
    /// It must also give the interpreter's DIMACS text, and its order of solutions.
    Jit,
    /// `--incremental on` and `auto`, with `--jit auto`. Every other comparison has it off.
    Incremental,
    /// Never in a bundle, whose family would be all its programs at once.
    ParamSpace,
    OutsideSolvers,
    Count,
    /// `prove` must find where the constraint is undefined. Never in a bundle.
    Crashes,
}

pub const COMPARISONS: [Comparison; 7] = [
    Comparison::Interpreter,
    Comparison::Jit,
    Comparison::Incremental,
    Comparison::ParamSpace,
    Comparison::OutsideSolvers,
    Comparison::Count,
    Comparison::Crashes,
];

/// Beyond this a count lists the solutions, which is quicker here than a large diagram.
const MOST_NODES: usize = 20_000;

#[derive(Clone)]
pub enum Failure {
    Wrong(Fault),
    /// A limit was reached, and all was right until then.
    Inconclusive(ErrorKind, String),
}

pub type Ending = Result<(), Failure>;

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Self {
        Failure::Wrong(fault)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        excuse(&error).map_or_else(Failure::Wrong, |()| {
            Failure::Inconclusive(error.kind(), error.message().summary().to_owned())
        })
    }
}

fn catching_panics<T>(work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| {
        Err(Failure::Wrong(Fault {
            kind: "a panic",
            detail: "its message is above".into(),
        }))
    })
}

/// Far more than the programs need, and little enough that a runaway ends before the deadline.
fn limits(patience: Duration) -> Limits {
    let mut limits = Limits::default();
    limits.deadline = Some(Instant::now() + patience);
    limits.max_recursion = 2_000;
    limits.max_unfolding = 150;
    limits.max_gates = 60_000;
    limits
}

pub struct Trial<'a> {
    pub bundle: &'a Bundle<'a>,
    pub solvers: &'a [Solver],
    pub patience: Duration,
}

/// What a comparison needs for all the cases of a bundle.
struct Apparatus {
    runners: Vec<Runner>,
    inspectors: Vec<Inspector>,
}

impl Trial<'_> {
    /// An ending for each case of the bundle.
    pub fn run(&self, comparison: Comparison) -> Vec<Ending> {
        if comparison == Comparison::Crashes {
            let options = Options::new().jit(Jit::Off).limits(limits(self.patience));
            return vec![catching_panics(|| {
                crashes::are_found(self.bundle.cases[0], &options)
            })];
        }
        let mut apparatus = catching_panics(|| Ok(self.set_up(comparison)?));
        let ending = |index| {
            let apparatus = apparatus.as_mut().map_err(|failure| failure.clone())?;
            let ending = catching_panics(|| self.check(comparison, apparatus, index));
            if let Err(Failure::Wrong(_)) = ending {
                apparatus
                    .runners
                    .iter_mut()
                    .for_each(Runner::release_memory);
            }
            ending
        };
        (0..self.bundle.cases.len()).map(ending).collect()
    }

    fn set_up(&self, comparison: Comparison) -> Result<Apparatus, Error> {
        // An inspector keeps the deadline of its program, so that must do for the whole bundle.
        let patience = self.patience * (1 + self.bundle.cases.len() as u32 / 8);
        let mut options = self.bundle.options.clone().limits(limits(patience));
        if comparison == Comparison::ParamSpace {
            options = options.param_space("oneOf parameters <|> ofDepth 1");
        }
        let compile = |jit| Program::compile(&self.bundle.source, &options.clone().jit(jit));
        let mut programs = vec![compile(match comparison {
            Comparison::Incremental => Jit::Auto,
            _ => Jit::Off,
        })?];
        if comparison == Comparison::Jit {
            programs.push(compile(Jit::Always)?);
        }
        let runner = |program: &Program, incremental, solver: &Solver| {
            let mut runner = program.runner();
            runner.set_incremental(incremental);
            runner.set_solver(solver.clone());
            runner
        };
        let embedded = Solver::default();
        let runners = match comparison {
            Comparison::Incremental => [Incremental::On, Incremental::Auto]
                .map(|mode| runner(&programs[0], mode, &embedded))
                .into(),
            Comparison::OutsideSolvers => self
                .solvers
                .iter()
                .map(|solver| runner(&programs[0], Incremental::Off, solver))
                .collect(),
            _ => programs
                .iter()
                .map(|program| runner(program, Incremental::Off, &embedded))
                .collect(),
        };
        Ok(Apparatus {
            runners,
            inspectors: programs
                .iter()
                .map(|program| Inspector::new(program).max_nodes(MOST_NODES))
                .collect(),
        })
    }

    fn check(&self, comparison: Comparison, apparatus: &mut Apparatus, index: usize) -> Ending {
        // What is kept between parameters must also serve one that comes again.
        let passes = match comparison {
            Comparison::Incremental | Comparison::ParamSpace => 2,
            _ => 1,
        };
        let mut ending = Ok(());
        for expected in std::iter::repeat_n(&self.bundle.cases[index].expected, passes).flatten() {
            let next = match comparison {
                Comparison::Jit => self.same_with_jit(apparatus, index, expected),
                Comparison::Count => self.count(&apparatus.inspectors[0], index, expected),
                _ => apparatus.runners.iter_mut().try_for_each(|runner| {
                    let found = self.search(runner, index, expected)?;
                    found.stopped_by.map_or(Ok(()), |error| Err(error.into()))
                }),
            };
            match next {
                // What a limit leaves behind must not spoil the next parameter.
                Err(Failure::Inconclusive(ErrorKind::Limit, _)) => ending = next,
                _ => next?,
            }
        }
        ending
    }

    fn search(
        &self,
        runner: &mut Runner,
        index: usize,
        expected: &Expected,
    ) -> Result<Found, Failure> {
        *runner.limits_mut() = limits(self.patience);
        let search = runner.solve(&self.bundle.parameter(index, &expected.parameter))?;
        let shown =
            search.map(|step| step.map(|answer| (self.bundle.shown(&answer), answer.objective())));
        let found = Found::collect(shown, expected);
        found.judge(expected, self.bundle.cases[index].goal)?;
        Ok(found)
    }

    fn same_with_jit(
        &self,
        apparatus: &mut Apparatus,
        index: usize,
        expected: &Expected,
    ) -> Ending {
        let (mut traces, mut formulas) = (Vec::new(), Vec::new());
        for (runner, inspector) in apparatus.runners.iter_mut().zip(&apparatus.inspectors) {
            let mut found = self.search(runner, index, expected)?;
            // Where the clock stops a search is a matter of luck.
            if let Some(error) = found
                .stopped_by
                .take_if(|error| error.kind() != ErrorKind::Limit)
            {
                return Err(error.into());
            }
            let figures = runner.statistics();
            let is_complete = found.stopped_by.is_none();
            traces.push((
                figures.variables,
                figures.clauses,
                found.solutions,
                is_complete,
            ));
            let formula = found.stopped_by.map_or(Ok(()), Err).and_then(|()| {
                let mut dimacs = Vec::new();
                let encoding =
                    inspector.encode(&self.bundle.parameter(index, &expected.parameter))?;
                encoding.write_dimacs(&mut dimacs).unwrap();
                Ok(dimacs)
            });
            formulas.push(formula);
        }
        let jitted = apparatus.runners[1].statistics().jitted;
        require(jitted > 0, "no native code", || {
            "Cranelift may lack a back end here".into()
        })?;
        require(
            traces[0] == traces[1],
            "a search that the JIT changed",
            || format!("{traces:?}"),
        )?;
        let formulas = formulas.into_iter().collect::<Result<Vec<_>, Error>>()?;
        let about = || format!("for the parameter {}", expected.parameter);
        Ok(require(
            formulas[0] == formulas[1],
            "a formula that the JIT changed",
            about,
        )?)
    }

    fn count(&self, inspector: &Inspector, index: usize, expected: &Expected) -> Ending {
        let count = inspector.count(&self.bundle.parameter(index, &expected.parameter))?;
        let right = expected.solutions().count() as u64;
        let about = || {
            format!(
                "{count} and not {right}, for the parameter {}",
                expected.parameter
            )
        };
        Ok(require(
            count.to_u64() == Some(right),
            "a wrong count",
            about,
        )?)
    }
}
