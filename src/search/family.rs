//! Solves for a member of a family of parameters, on a formula that is encoded once for all of it.
//!
//! The parameter is a second unknown, which assumptions pin to one value. A refutation then counts
//! only if the pins can hold by themselves. Whatever this formula cannot settle is searched on its
//! own, after a search that shows whether the parameter is in the family at all.

use super::formula::Formula;
use super::{Engine, Outcome, Round, Search};
use crate::compile::Problem;
use crate::error::{Error, ErrorKind};
use pleach_front::datum::Datum;
use pleach_sat::solver::{Solver, Verdict};
use pleach_sat::{Cnf, Lit};
use pleach_vm::{Halt, Handle, Vm};
use rustc_hash::FxHashMap;

/// One round's formula for the whole family.
pub(super) struct Family {
    round: Round,
    parameter: Handle,
    /// Where the inputs name a member.
    exists: Lit,
    /// The newest handle that the formula needs.
    last_handle: Handle,
    assumptions: FxHashMap<Lit, i32>,
    /// The clauses of `exists` alone, made when the first refutation needs them.
    members: Option<(Cnf, Solver)>,
}

pub(crate) fn outside_the_family() -> Error {
    Error::new(
        ErrorKind::Input,
        "the parameter is not one of the values of `--param-space`; widen that, or solve without it",
    )
}

/// A value of the family, and where the inputs name one.
fn draw_member(problem: &Problem, vm: &mut Vm) -> Result<(Handle, Lit), Halt> {
    let allocator = vm.root(problem.family.expect("there is a family"))?;
    let drawn = vm.draw_from(allocator, 1)?;
    Ok((drawn.value, vm.rails_of(drawn.exists).may_be_true))
}

/// Where a value of the family is this one.
fn is_drawn(problem: &Problem, vm: &mut Vm, parameter: &Datum) -> Result<Lit, Halt> {
    let (member, exists) = draw_member(problem, vm)?;
    let parameter = vm.import(parameter)?;
    let is_same = vm.is_equal(member, parameter)?;
    let is_same = vm.rails_of(is_same).may_be_true;
    Ok(vm.circuit_mut().and(exists, is_same))
}

impl Family {
    fn encode(engine: &mut Engine) -> Result<Family, Halt> {
        engine.live = None;
        let (parameter, exists) = draw_member(&engine.problem, &mut engine.vm)?;
        let mut formula = Formula::encode_for(&engine.problem, &mut engine.vm, Some(parameter))?;
        formula.goal = engine.vm.circuit_mut().and(exists, formula.goal);
        let activation = engine.can_deepen().then(|| engine.cnf.fresh_variable());
        engine.require(formula.goal, activation);
        engine.vm.check_limits()?;
        Ok(Family {
            round: Round::new(formula, activation),
            parameter,
            exists,
            last_handle: engine.vm.last_handle(),
            assumptions: FxHashMap::default(),
            members: None,
        })
    }
}

impl Search<'_> {
    /// The family's round, with the parameter pinned.
    pub(super) fn join_family(&mut self) -> Result<Round, Halt> {
        let engine = &mut *self.engine;
        let mut family = match engine.family.take() {
            Some(family) => family,
            None => {
                self.statistics.rounds += 1;
                Family::encode(engine).inspect_err(|_| engine.is_given_up = true)?
            }
        };
        engine.vm.release_after(family.last_handle);
        let parameter = self.parameter.as_ref().expect("a member is data");
        let guards = engine.vm.guards_for(family.parameter, parameter)?;
        self.pins = guards.unwrap_or_else(|| vec![Lit::FALSE]);
        self.pinned.clear();
        for &pin in &self.pins {
            let known = family.assumptions.entry(pin);
            self.pinned
                .push(*known.or_insert_with(|| engine.assumption(pin)));
        }
        let round = family.round;
        engine.family = Some(family);
        Ok(round)
    }

    /// Fails if the pins cannot hold within the current bounds, so that a refutation says nothing.
    pub(super) fn check_pins(&mut self) -> Result<(), Error> {
        let Engine {
            family, vm, kind, ..
        } = &mut *self.engine;
        let (Some(family), false) = (family, self.is_member) else {
            return Ok(());
        };
        let (cnf, solver) = family.members.get_or_insert_with(|| {
            let (mut cnf, mut solver) = (Cnf::new(), kind.0.start_incremental());
            cnf.assert(vm.circuit_mut(), family.exists, &mut solver);
            (cnf, solver)
        });
        let pins = self.pins.iter();
        let mut assumptions: Vec<i32> = pins
            .map(|&pin| cnf.assumption(vm.circuit_mut(), pin, solver))
            .collect();
        let cuts = vm.open_cuts().iter();
        assumptions.extend(cuts.filter_map(|open| cnf.variable_of(!open.selector)));
        self.is_member = vm.check_limits().is_ok()
            && solver.solve(&assumptions, &self.watch.hook()) == Verdict::Sat;
        self.watch.check()?;
        self.is_member.then_some(()).ok_or_else(outside_the_family)
    }

    /// Searches the family for the parameter, on an engine that is fresh and is left so.
    pub(super) fn check_membership(&mut self) -> Result<(), Error> {
        let Some(parameter) = self.parameter.clone() else {
            return Ok(());
        };
        while !self.is_member {
            self.watch.check()?;
            self.statistics.rounds += 1;
            let engine = &mut *self.engine;
            let activation = engine.cnf.fresh_variable();
            let encode = |vm: &mut Vm| is_drawn(&engine.problem, vm, &parameter);
            self.growth
                .next_round(&mut engine.vm, encode)
                .and_then(|goal| {
                    engine.require(goal, Some(activation));
                    engine.vm.check_limits()
                })
                .map_err(|halt| engine.explainer(&self.watch).halt(halt))?;
            match self.solve(&[activation])? {
                Outcome::Model(_) => self.is_member = true,
                Outcome::Exhausted => return Err(outside_the_family()),
                Outcome::Cut(named) => self.deepen(named, Some(activation))?,
            }
        }
        self.engine.start_alone();
        self.named.clear();
        self.growth = Default::default();
        Ok(())
    }
}
