//! The search for one parameter: encode, solve, check, and deepen where the solver says so.
//!
//! One solver serves all rounds and all solutions. Whatever holds for only one round is asserted
//! under that round's activation literal, and each cut is kept shut by an assumption.
//! A search that fails on an engine shared with other parameters starts over alone, so sharing
//! never costs an answer that time would allow.

mod engine;
mod family;
pub(crate) mod formula;
mod growth;
mod lasting;
mod optimise;
mod outcome;
mod reuse;
mod verify;

pub(crate) use engine::Engine;
pub(crate) use family::outside_the_family;
pub(crate) use outcome::shutting_assumptions;
pub use reuse::Incremental;

use crate::answer::{Answer, Statistics};
use crate::error::Error;
use crate::watch::Watch;
use engine::Scope;
use formula::Formula;
use growth::Growth;
use optimise::Bounds;
use outcome::Outcome;
use pleach_front::datum::Datum;
use pleach_sat::{Lit, Model};
use pleach_vm::{Halt, OpenCut};
use std::sync::Arc;
use std::time::Instant;

pub(crate) struct Search<'a> {
    engine: &'a mut Engine,
    /// Where to go on if the family's engine cannot settle the parameter.
    spare: Option<&'a mut Engine>,
    parameter: Option<Datum>,
    watch: Arc<Watch>,
    statistics: &'a mut Statistics,
    round: Option<Round>,
    found: indexmap::IndexSet<Datum>,
    bounds: Bounds,
    /// The cuts that were last in the way.
    named: Vec<OpenCut>,
    /// Those that are in the way of a new round without the solver's saying so.
    plainly_named: Vec<OpenCut>,
    growth: Growth,
    /// The literals that make a family's parameter this one, and the solver's names for them.
    pins: Vec<Lit>,
    pinned: Vec<i32>,
    /// Whether the parameter is known to be in the family.
    is_member: bool,
    /// The variables and clauses that earlier parameters left in the solver.
    inherited: (usize, usize),
}

#[derive(Clone, Copy)]
struct Round {
    formula: Formula,
    /// `None` if no other round can follow, so that the formula is asserted for good.
    activation: Option<i32>,
    /// How many of the solutions found are ruled out in this round.
    blocked: usize,
    /// What they are ruled out under, if the round outlasts this search.
    blocking: Option<i32>,
}

impl Round {
    fn new(formula: Formula, activation: Option<i32>) -> Round {
        Round {
            formula,
            activation,
            blocked: 0,
            blocking: None,
        }
    }
}

impl<'a> Search<'a> {
    pub fn new(
        engine: &'a mut Engine,
        parameter: Option<Datum>,
        watch: Arc<Watch>,
        statistics: &'a mut Statistics,
    ) -> Self {
        engine.restart(&watch, parameter.as_ref());
        Search {
            inherited: (engine.cnf.variable_count(), engine.cnf.clause_count()),
            engine,
            spare: None,
            parameter,
            watch,
            statistics,
            round: None,
            found: Default::default(),
            bounds: Bounds::default(),
            named: Vec::new(),
            plainly_named: Vec::new(),
            growth: Growth::default(),
            pins: Vec::new(),
            pinned: Vec::new(),
            is_member: false,
        }
    }

    pub fn with_spare(self, spare: &'a mut Engine) -> Self {
        let spare = Some(spare);
        Search { spare, ..self }
    }

    pub fn statistics(&self) -> Statistics {
        *self.statistics
    }

    pub fn next_solution(&mut self) -> Result<Option<Answer>, Error> {
        let started = Instant::now();
        let result = match self.engine.is_given_up {
            true => self.search_alone(),
            false => self.search().or_else(|error| self.recover(error)),
        };
        self.engine.spent += started.elapsed();
        self.statistics.is_incremental = self.engine.scope != Scope::Alone;
        let Engine {
            vm, cnf, problem, ..
        } = &*self.engine;
        (self.statistics.variables, self.statistics.clauses) = (
            cnf.variable_count() - self.inherited.0,
            cnf.clause_count() - self.inherited.1,
        );
        (self.statistics.gates, self.statistics.memory) =
            (vm.circuit().gate_count(), vm.memory_bytes());
        self.statistics.jitted = problem.code.native_count();
        result.map_err(|error| self.with_bound_in_the_way(error))
    }

    fn recover(&mut self, error: Error) -> Result<Option<Answer>, Error> {
        // Bounds that grew in vain would burden every later parameter.
        self.engine.is_spoilt |= !self.named.is_empty();
        if self.engine.scope == Scope::Alone || self.watch.error().is_some() {
            return Err(error);
        }
        self.search_alone()
    }

    fn search_alone(&mut self) -> Result<Option<Answer>, Error> {
        let leaves_family = self.spare.take().map(|spare| self.engine = spare).is_some();
        self.engine.policy.end_trial();
        self.engine.configure(&self.watch);
        self.engine.start_alone();
        (self.round, self.inherited) = (None, (0, 0));
        self.named.clear();
        self.plainly_named.clear();
        self.growth = Growth::default();
        self.pins.clear();
        self.pinned.clear();
        if leaves_family {
            self.check_membership()?;
        }
        self.search()
    }

    fn with_bound_in_the_way(&self, error: Error) -> Error {
        let bound = self
            .engine
            .explainer(&self.watch)
            .bound_in_the_way(&self.named);
        match bound.filter(|_| self.watch.error().is_some()) {
            Some(bound) => Error::new(
                error.kind(),
                format!("{}; {bound}", error.message().summary()),
            ),
            None => error,
        }
    }

    fn search(&mut self) -> Result<Option<Answer>, Error> {
        loop {
            self.watch.check()?;
            let started = Instant::now();
            let prepared = self.prepare();
            self.statistics.encode += started.elapsed();
            let (round, assumptions) =
                prepared.map_err(|halt| self.engine.explainer(&self.watch).halt(halt))?;
            let outcome = self.solve(&assumptions)?;
            if !matches!(outcome, Outcome::Model(_)) {
                self.check_pins()?;
            }
            match outcome {
                Outcome::Model(model) => return self.accept(&round.formula, &model).map(Some),
                Outcome::Exhausted if self.bounds.exclude_target() => {}
                Outcome::Exhausted => return Ok(None),
                // A bold target may lie beyond the cuts while a modest one does not.
                Outcome::Cut(_) if self.bounds.retreat() => {}
                Outcome::Cut(named) => self.deepen(named, round.activation)?,
            }
        }
    }

    /// Brings the solver up to date, and gives the assumptions that are not about cuts.
    fn prepare(&mut self) -> Result<(Round, Vec<i32>), Halt> {
        let mut round = match self.round {
            Some(round) => round,
            None if self.engine.scope == Scope::Family => self.join_family()?,
            None => self.start_round()?,
        };
        let mut assumptions = Vec::from_iter(round.activation);
        assumptions.extend(self.engine.lasting.assumptions());
        assumptions.extend(&self.pinned);
        if let Some(objective) = round.formula.objective {
            let reaches_target = self.bounds.goal(self.engine, objective)?;
            assumptions.extend(reaches_target.map(|lit| self.engine.assumption(lit)));
        } else {
            if self.engine.scope == Scope::Family && !self.found.is_empty() {
                let blocking = round
                    .blocking
                    .get_or_insert_with(|| self.engine.activation());
                assumptions.push(*blocking);
            }
            for solution in &self.found[round.blocked..] {
                if let Some(guards) = self.engine.vm.guards_for(round.formula.unknown, solution)? {
                    self.engine
                        .forbid(&guards, round.blocking.or(round.activation));
                }
            }
            round.blocked = self.found.len();
        }
        self.round = Some(round);
        self.engine.vm.check_limits()?;
        Ok((round, assumptions))
    }

    fn start_round(&mut self) -> Result<Round, Halt> {
        let engine = &mut *self.engine;
        // A round that is plainly too small never reaches the solver, which would keep its clauses.
        let formula = loop {
            self.statistics.rounds += 1;
            let encode = |vm: &mut _| Formula::encode(&engine.problem, vm, self.parameter.as_ref());
            let formula = self.growth.next_round(&mut engine.vm, encode)?;
            if self.named.is_empty() {
                engine.formula_gates = engine.vm.circuit().gate_count();
            }
            let mut named = engine.vm.cuts_against(formula.goal).unwrap_or_default();
            named.retain(|open| engine.vm.can_deepen(open));
            if named.is_empty()
                || self.statistics.rounds.is_power_of_two()
                || self.watch.should_stop()
            {
                self.plainly_named = named;
                break formula;
            }
            self.growth.want(&named);
            self.named = named;
        };
        let is_last = engine.scope == Scope::Alone && !engine.can_deepen();
        let activation = (!is_last).then(|| engine.activation());
        engine.require_goal(formula.goal, activation);
        Ok(Round::new(formula, activation))
    }

    fn deepen(&mut self, mut named: Vec<OpenCut>, activation: Option<i32>) -> Result<(), Error> {
        let vm = &mut self.engine.vm;
        let (Some(activation), true) = (activation, named.iter().any(|open| vm.can_deepen(open)))
        else {
            return Err(self.engine.explainer(&self.watch).stuck(&named));
        };
        named.retain(|open| vm.can_deepen(open));
        if self.engine.scope == Scope::Family {
            vm.deepen(&named);
            vm.next_round();
        } else {
            self.growth.want(&named);
        }
        self.engine.solver.add_clause(&[-activation]);
        self.engine.family = None;
        (self.round, self.named) = (None, named);
        Ok(())
    }

    fn accept(&mut self, formula: &Formula, model: &Model) -> Result<Answer, Error> {
        let circuit = self.engine.vm.circuit();
        if !self.pins.iter().all(|&pin| model.lit(circuit, pin)) {
            return Err(self.blame(Lit::FALSE, model));
        }
        let answer = self.verified(formula, model)?;
        self.is_member = true;
        let is_new = match &answer.objective {
            Some(value) => self.bounds.improve(value, self.engine),
            None => self.found.insert(answer.datum.clone()),
        };
        if is_new {
            Ok(answer)
        } else {
            Err(self.blame(Lit::FALSE, model))
        }
    }
}
