//! A solver that holds one round's formula, and tells a lack of solutions from a cut.

use super::session::Session;
use crate::error::{Error, ErrorKind};
use crate::search::shutting_assumptions;
use pleach_sat::solver::{ShouldStop, Solver, Verdict};
use pleach_sat::{Cnf, Lit};
use pleach_vm::OpenCut;
use std::sync::Arc;
use std::time::{Duration, Instant};

pub(super) struct Oracle {
    pub cnf: Cnf,
    pub solver: Solver,
}

pub(super) enum Decision {
    /// With every cut shut.
    Satisfiable,
    /// Whatever lies beyond the cuts.
    Unsatisfiable,
    /// Unsatisfiable while these cuts are shut, and no further than that.
    Cut(Vec<OpenCut>),
}

impl Oracle {
    pub fn new(session: &Session) -> Oracle {
        Oracle {
            cnf: Cnf::new(),
            solver: session.solver.0.start_incremental(),
        }
    }

    pub fn asserting(session: &mut Session, goal: Lit) -> Result<Oracle, Error> {
        let mut oracle = Oracle::new(session);
        oracle.require(session, goal, None)?;
        Ok(oracle)
    }

    /// Makes the goal hold under an activation literal, or without one for good.
    pub fn require(
        &mut self,
        session: &mut Session,
        goal: Lit,
        activation: Option<i32>,
    ) -> Result<(), Error> {
        let Oracle { cnf, solver } = self;
        session.work(|vm, _, _| {
            match activation {
                Some(activation) => cnf.assert_under(vm.circuit_mut(), activation, goal, solver),
                None => cnf.assert(vm.circuit_mut(), goal, solver),
            }
            Ok(())
        })
    }

    pub fn is_satisfiable(
        &mut self,
        session: &mut Session,
        assumptions: &[i32],
    ) -> Result<bool, Error> {
        session.watch.check()?;
        let started = Instant::now();
        let verdict = self.solver.solve(assumptions, &session.watch.hook());
        session.statistics.solve += started.elapsed();
        match verdict {
            Verdict::Sat => Ok(true),
            Verdict::Unsat => Ok(false),
            Verdict::Unknown => Err(session.watch.error().unwrap_or_else(|| {
                let fault = self.solver.fault().unwrap_or("gave up");
                session.solver_error(&format!("gave no answer: {fault}"))
            })),
        }
    }

    /// Whether the solver comes to a verdict in the time. It keeps what it has learnt either way.
    pub fn settles_within(
        &mut self,
        session: &Session,
        assumptions: &[i32],
        time: Duration,
    ) -> bool {
        let (started, watch) = (Instant::now(), session.watch.clone());
        let hook: ShouldStop = Arc::new(move || watch.should_stop() || started.elapsed() > time);
        self.solver.solve(assumptions, &hook) != Verdict::Unknown
    }

    pub fn decide(
        &mut self,
        session: &mut Session,
        assumptions: &[i32],
    ) -> Result<Decision, Error> {
        let mut cuts = shutting_assumptions(&session.vm, &self.cnf);
        let all: Vec<i32> = cuts
            .iter()
            .map(|cut| cut.1)
            .chain(assumptions.iter().copied())
            .collect();
        if self.is_satisfiable(session, &all)? {
            return Ok(Decision::Satisfiable);
        }
        cuts.retain(|cut| self.solver.failed(cut.1));
        if cuts.is_empty() || !self.is_satisfiable(session, assumptions)? {
            return Ok(Decision::Unsatisfiable);
        }
        Ok(Decision::Cut(cuts.iter().map(|cut| cut.0).collect()))
    }
}

impl Session {
    fn solver_error(&self, what: &str) -> Error {
        Error::new(
            ErrorKind::Solver,
            format!("the solver `{}` {what}", self.solver.signature()),
        )
    }

    pub fn wrong_model(&self) -> Error {
        self.solver_error("gave a model of a formula that has none")
    }
}
