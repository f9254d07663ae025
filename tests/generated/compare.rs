//! The ways to run a program, each held against brute force.

use crate::case::Case;
use crate::judge::{Fault, Found, excuse, require};
use crate::reference::Expected;
use pleach::{Error, ErrorKind, Jit, Parameter, Program, Runner, Solver};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Comparison {
    Interpreter,
    /// It must also give the interpreter's formula, and its order of solutions.
    Jit,
    OutsideSolvers,
}

pub const COMPARISONS: &[Comparison] = &[
    Comparison::Interpreter,
    Comparison::Jit,
    Comparison::OutsideSolvers,
];

pub enum Ending {
    Agreed,
    /// A limit was reached, and all was right until then.
    Inconclusive(Error),
}

enum Interruption {
    Fault(Fault),
    Error(Error),
}

impl From<Fault> for Interruption {
    fn from(fault: Fault) -> Self {
        Interruption::Fault(fault)
    }
}

impl From<Error> for Interruption {
    fn from(error: Error) -> Self {
        Interruption::Error(error)
    }
}

pub struct Trial<'a> {
    pub case: &'a Case,
    pub solvers: &'a [Solver],
    pub patience: Duration,
}

impl Trial<'_> {
    pub fn run(&self, comparison: Comparison) -> Result<Ending, Fault> {
        let outcome = catch_unwind(AssertUnwindSafe(|| match comparison {
            Comparison::Interpreter => self.all_parameters(self.compile(Jit::Off)?.runner()),
            Comparison::Jit => self.jit(),
            Comparison::OutsideSolvers => self.outside_solvers(),
        }));
        match outcome {
            Ok(Ok(())) => Ok(Ending::Agreed),
            Ok(Err(Interruption::Error(error))) => {
                excuse(&error).map(|()| Ending::Inconclusive(error))
            }
            Ok(Err(Interruption::Fault(fault))) => Err(fault),
            Err(_) => Err(Fault {
                kind: "a panic",
                detail: "its message is above".into(),
            }),
        }
    }

    fn compile(&self, jit: Jit) -> Result<Program, Error> {
        self.case.compile(&self.case.options(jit, self.patience))
    }

    fn search(&self, runner: &mut Runner, expected: &Expected) -> Result<Found, Interruption> {
        let found = Found::collect(
            runner.solve(&Parameter::expression(&expected.parameter))?,
            expected,
        );
        found.judge(expected, self.case.program.goal)?;
        Ok(found)
    }

    fn all_parameters(&self, mut runner: Runner) -> Result<(), Interruption> {
        let mut stopped_by = None;
        for expected in &self.case.expected {
            stopped_by = stopped_by.or(self.search(&mut runner, expected)?.stopped_by);
        }
        stopped_by.map_or(Ok(()), |error| Err(error.into()))
    }

    fn jit(&self) -> Result<(), Interruption> {
        let mut runners = [
            self.compile(Jit::Off)?.runner(),
            self.compile(Jit::Always)?.runner(),
        ];
        for expected in &self.case.expected {
            let mut traces = Vec::new();
            for runner in &mut runners {
                let mut found = self.search(runner, expected)?;
                // Where the clock stops a search is a matter of luck.
                if let Some(error) = found
                    .stopped_by
                    .take_if(|error| error.kind() != ErrorKind::Limit)
                {
                    return Err(error.into());
                }
                let figures = runner.statistics();
                traces.push((
                    figures.variables,
                    figures.clauses,
                    found.solutions,
                    found.stopped_by.is_some(),
                ));
            }
            require(
                traces[0] == traces[1],
                "a formula that the JIT changed",
                || format!("{traces:?}"),
            )?;
        }
        Ok(())
    }

    fn outside_solvers(&self) -> Result<(), Interruption> {
        let program = self.compile(Jit::Off)?;
        self.solvers.iter().try_for_each(|solver| {
            let mut runner = program.runner();
            runner.set_solver(solver.clone());
            self.all_parameters(runner)
        })
    }
}
