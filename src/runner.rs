//! Solves for one parameter after another, on one thread.

use crate::answer::{Answer, Statistics};
use crate::error::{Error, Message};
use crate::limits::Limits;
use crate::parameter::{Argument, Parameter};
use crate::program::Program;
use crate::search::{Engine, Incremental, Search, outside_the_family};
use crate::solver::Solver;
use crate::watch::Watch;
use std::sync::Arc;
use std::time::Instant;

/// A machine and a solver for one [`Program`]. Make one for each thread, and use it many times.
pub struct Runner {
    program: Program,
    solver: Solver,
    limits: Limits,
    incremental: Incremental,
    engine: Option<Engine>,
    /// Holds the formula for all of the `param_space`.
    family: Option<Engine>,
    statistics: Statistics,
}

impl Runner {
    pub(crate) fn new(program: Program) -> Runner {
        let statistics = Statistics {
            compile: program.compile_time,
            ..Statistics::default()
        };
        Runner {
            limits: program.problem.options.limits.clone(),
            program,
            solver: Solver::default(),
            incremental: Incremental::default(),
            engine: None,
            family: None,
            statistics,
        }
    }

    /// Chooses the SAT solver.
    pub fn set_solver(&mut self, solver: Solver) {
        self.solver = solver;
        self.release_memory();
    }

    /// Chooses what is kept from one parameter to the next. A
    /// [`param_space`](crate::Options::param_space) is always kept.
    pub fn set_incremental(&mut self, incremental: Incremental) {
        self.incremental = incremental;
    }

    /// Frees all that earlier searches left behind, as is wise after a huge one.
    pub fn release_memory(&mut self) {
        (self.engine, self.family) = (None, None);
    }

    /// The limits on later searches: set a deadline here.
    pub fn limits_mut(&mut self) -> &mut Limits {
        &mut self.limits
    }

    /// Reads the parameter, and starts a search. The work happens as solutions are asked for.
    pub fn solve(&mut self, parameter: &Parameter) -> Result<Solutions<'_>, Error> {
        let (started, watch) = (Instant::now(), Watch::new(&self.limits));
        self.statistics = Statistics {
            compile: self.program.compile_time,
            ..Statistics::default()
        };
        let (problem, datum) = match parameter.read(&self.program.problem, &watch)? {
            Argument::Absent => (self.program.problem.clone(), None),
            Argument::Data(datum) => (self.program.problem.clone(), Some(datum)),
            Argument::CompiledIn(problem) if problem.family.is_some() => {
                return Err(outside_the_family());
            }
            Argument::CompiledIn(problem) => (problem, None),
        };
        self.statistics.compile += started.elapsed();
        self.engine
            .take_if(|engine| !Arc::ptr_eq(&engine.problem, &problem));
        let engine = self
            .engine
            .get_or_insert_with(|| Engine::new(problem.clone(), self.solver.clone(), &watch));
        engine.set_incremental(self.incremental);
        let search = if problem.family.is_some() {
            let family = self
                .family
                .get_or_insert_with(|| Engine::for_family(problem, self.solver.clone(), &watch));
            Search::new(family, datum, watch, &mut self.statistics).with_spare(engine)
        } else {
            Search::new(engine, datum, watch, &mut self.statistics)
        };
        Ok(Solutions {
            search,
            has_ended: false,
        })
    }

    /// The figures of the latest search.
    pub fn statistics(&self) -> Statistics {
        self.statistics
    }
}

/// The solutions for one parameter, each checked by running the constraint on it.
///
/// Each value comes once. With an objective, each is better than the last. `None` means that it is
/// proved that there are no more. A search that is cut short ends with an error instead.
pub struct Solutions<'a> {
    pub(crate) search: Search<'a>,
    has_ended: bool,
}

impl Solutions<'_> {
    /// The figures of this search so far.
    pub fn statistics(&self) -> Statistics {
        self.search.statistics()
    }

    /// After a search without solutions: if the constraint is never false but always undefined, why.
    pub fn why_undefined(&mut self) -> Option<Message> {
        self.search.why_undefined()
    }
}

impl Iterator for Solutions<'_> {
    type Item = Result<Answer, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.has_ended {
            return None;
        }
        let next = self.search.next_solution().transpose();
        self.has_ended = !matches!(next, Some(Ok(_)));
        next
    }
}
