//! What a runner keeps from one search to the next: two machines, the clauses and the solver.
//!
//! Only an engine that serves one parameter alone may assert anything about it for good.

use super::family::Family;
use super::formula::Formula;
use super::lasting::Lasting;
use super::reuse::{Incremental, Load, Policy};
use crate::compile::Problem;
use crate::explain::Explainer;
use crate::solver::Solver;
use crate::watch::Watch;
use pleach_front::datum::Datum;
use pleach_sat::solver::ShouldStop;
use pleach_sat::{Cnf, Lit, Model, solver};
use pleach_vm::Vm;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// Which parameters the clauses are for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    Alone,
    /// One after another, each under its own activation literal.
    Series,
    Family,
}

pub(crate) struct Engine {
    pub problem: Arc<Problem>,
    pub kind: Solver,
    pub vm: Vm,
    /// Runs the constraint on each solution. It shares no value or memo entry with the encoding.
    pub checker: Vm,
    pub cnf: Cnf,
    pub solver: solver::Solver,
    pub(super) scope: Scope,
    pub(super) family: Option<Family>,
    /// The family could not be encoded, so its members are solved one by one.
    pub(super) is_given_up: bool,
    /// What is here must not be kept for another parameter.
    pub(super) is_spoilt: bool,
    pub(super) policy: Policy,
    /// The gates of the latest formula, before clauses were made of them.
    pub(super) formula_gates: usize,
    /// The time of the current search so far.
    pub(super) spent: Duration,
    /// The activation literals that end with the current search.
    activations: Vec<i32>,
    pub(super) lasting: Lasting,
    /// The load after the first search since the engine was cleared, and the size of its parameter.
    pub(super) live: Option<(Load, usize)>,
    parameter_size: usize,
    is_fresh: bool,
}

impl Engine {
    pub fn new(problem: Arc<Problem>, kind: Solver, watch: &Arc<Watch>) -> Engine {
        Engine::with_scope(problem, kind, watch, Scope::Alone)
    }

    pub fn for_family(problem: Arc<Problem>, kind: Solver, watch: &Arc<Watch>) -> Engine {
        Engine::with_scope(problem, kind, watch, Scope::Family)
    }

    fn with_scope(problem: Arc<Problem>, kind: Solver, watch: &Arc<Watch>, scope: Scope) -> Engine {
        let machine = || {
            Vm::new(
                problem.code.clone(),
                watch.vm_settings(problem.options.seeks_counterexample),
            )
        };
        Engine {
            vm: machine(),
            checker: machine(),
            cnf: Cnf::new(),
            solver: start(&kind, scope),
            problem,
            kind,
            scope,
            family: None,
            is_given_up: false,
            is_spoilt: false,
            policy: Policy::default(),
            formula_gates: 0,
            spent: Duration::ZERO,
            activations: Vec::new(),
            lasting: Lasting::default(),
            live: None,
            parameter_size: 0,
            is_fresh: true,
        }
    }

    pub fn set_incremental(&mut self, mode: Incremental) {
        self.policy.mode = mode;
    }

    /// Gets ready for another parameter.
    pub(super) fn restart(&mut self, watch: &Arc<Watch>, parameter: Option<&Datum>) {
        let is_usable = !self.is_spoilt && self.vm.check_limits().is_ok();
        if self.scope != Scope::Family && !self.is_fresh {
            self.policy.record(std::mem::take(&mut self.spent));
            if is_usable && self.scope == Scope::Alone {
                self.probe(watch, parameter);
            }
        }
        self.configure(watch);
        let scope = match self.scope {
            Scope::Family => Scope::Family,
            _ if self.policy.keeps() => Scope::Series,
            _ => Scope::Alone,
        };
        let size = parameter.map_or(0, |datum| datum.cells.len());
        let may_keep = is_usable && scope == self.scope && scope != Scope::Alone;
        if may_keep && !self.is_fresh && !self.is_mostly_dead(size) {
            self.retire();
        } else {
            self.clear(scope);
        }
        (self.parameter_size, self.is_fresh) = (size, false);
    }

    pub(super) fn configure(&mut self, watch: &Arc<Watch>) {
        for machine in [&mut self.vm, &mut self.checker] {
            machine.configure(watch.vm_settings(self.problem.options.seeks_counterexample));
        }
    }

    /// Forgets everything, in the middle of a search.
    pub(super) fn start_alone(&mut self) {
        self.clear(Scope::Alone);
        self.is_fresh = false;
    }

    fn clear(&mut self, scope: Scope) {
        if !self.is_fresh || scope != self.scope {
            self.vm.reset();
            self.cnf = Cnf::new();
            self.solver = start(&self.kind, scope);
        }
        self.activations.clear();
        self.lasting = Lasting::default();
        (self.scope, self.is_spoilt) = (scope, false);
        (self.family, self.live) = (None, None);
    }

    /// Switches off what held for the last parameter only.
    fn retire(&mut self) {
        for activation in self.activations.drain(..) {
            self.solver.add_clause(&[-activation]);
        }
        if self.scope == Scope::Series {
            self.vm.shut_cuts();
            self.vm.next_round();
        }
    }

    /// The first parameter stands for what is live, unless the next is far smaller.
    fn is_mostly_dead(&mut self, next_size: usize) -> bool {
        let load = Load {
            machine: self.vm.size(),
            solver: self.cnf.variable_count() + self.cnf.clause_count(),
        };
        let (mut live, size) = *self.live.get_or_insert((load, self.parameter_size));
        live.solver += self.lasting.clause_count();
        load.outweighs(live) || (self.scope == Scope::Series && next_size < size / 4)
    }

    /// Encodes the next parameter on top of the last, to see whether they have most gates in common.
    fn probe(&mut self, watch: &Arc<Watch>, parameter: Option<&Datum>) {
        let Some(budget) = self.policy.probe_budget() else {
            return;
        };
        let most_gates = self.vm.circuit().gate_count() + self.formula_gates / 2;
        let mut settings = watch.vm_settings(self.problem.options.seeks_counterexample);
        settings.max_gates = most_gates;
        settings.should_stop = stopping_after(budget, watch);
        self.vm.configure(settings);
        self.vm.shut_cuts();
        self.vm.next_round();
        if Formula::encode(&self.problem, &mut self.vm, parameter).is_ok()
            && self.vm.circuit().gate_count() < most_gates
        {
            self.policy.begin_trial();
        }
    }

    /// What tells the solver to stop.
    pub(super) fn hook(&self, watch: &Arc<Watch>) -> ShouldStop {
        match self.policy.patience() {
            Some(patience) if self.scope == Scope::Series => stopping_after(patience, watch),
            _ => watch.hook(),
        }
    }

    /// An activation literal that ends with the current search, at the latest.
    pub(super) fn activation(&mut self) -> i32 {
        let activation = self.cnf.fresh_variable();
        self.activations.push(activation);
        activation
    }

    /// Whether another round could follow this one.
    pub(super) fn can_deepen(&self) -> bool {
        let cuts = self.vm.open_cuts();
        cuts.iter().any(|open| self.vm.can_deepen(open))
    }

    pub fn explainer<'a>(&'a self, watch: &'a Watch) -> Explainer<'a> {
        Explainer {
            frontend: &self.problem.frontend,
            module: &self.problem.code.module,
            watch,
        }
    }

    /// Makes a round's goal hold. In a series that also takes the assumptions of what lasts.
    pub(super) fn require_goal(&mut self, goal: Lit, activation: Option<i32>) {
        match activation.filter(|_| self.scope == Scope::Series) {
            Some(activation) => {
                let circuit = self.vm.circuit_mut();
                self.lasting
                    .require(goal, activation, circuit, &mut self.cnf, &mut self.solver)
            }
            None => self.require(goal, activation),
        }
    }

    /// Makes a literal hold under an activation literal, or without one for good.
    pub fn require(&mut self, lit: Lit, activation: Option<i32>) {
        match activation {
            Some(activation) => {
                self.cnf
                    .assert_under(self.vm.circuit_mut(), activation, lit, &mut self.solver)
            }
            None => self
                .cnf
                .assert(self.vm.circuit_mut(), lit, &mut self.solver),
        }
    }

    /// Keeps these literals from all holding.
    pub fn forbid(&mut self, guards: &[Lit], activation: Option<i32>) {
        if activation.is_some() {
            let all = self.vm.circuit_mut().and_all(guards);
            return self.require(!all, activation);
        }
        let clause: Vec<Lit> = guards.iter().map(|&guard| !guard).collect();
        self.cnf
            .add_clause(self.vm.circuit_mut(), &clause, &mut self.solver);
    }

    pub fn assumption(&mut self, lit: Lit) -> i32 {
        self.cnf
            .assumption(self.vm.circuit_mut(), lit, &mut self.solver)
    }

    pub fn model(&mut self) -> Model {
        self.cnf.model(self.vm.circuit(), &mut |variable| {
            self.solver.value(variable)
        })
    }
}

fn start(kind: &Solver, scope: Scope) -> solver::Solver {
    match scope {
        Scope::Alone => kind.0.start(),
        Scope::Series | Scope::Family => kind.0.start_incremental(),
    }
}

fn stopping_after(time: Duration, watch: &Arc<Watch>) -> ShouldStop {
    let (started, watch) = (Instant::now(), watch.clone());
    Arc::new(move || watch.should_stop() || started.elapsed() > time)
}
