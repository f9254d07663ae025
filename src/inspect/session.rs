//! One problem and one parameter on a machine, encoded round by round.
//!
//! A formula with cuts misses the solutions beyond them. It is *complete* if the solver shows that
//! there are none, and only then may its count, or its having no model, be reported as the problem's.

use super::oracle::{Decision, Oracle};
use crate::answer::Statistics;
use crate::compile::Problem;
use crate::error::Error;
use crate::explain::Explainer;
use crate::limits::Limits;
use crate::options::Purpose;
use crate::parameter::{Argument, Parameter};
use crate::search::formula::{Formula, Instance};
use crate::solver::Solver;
use crate::watch::Watch;
use pleach_front::datum::{Datum, Shape};
use pleach_sat::Lit;
use pleach_vm::{Halt, Handle, OpenCut, Place, Vm};
use std::sync::Arc;
use std::time::Instant;

pub(super) struct Session {
    pub problem: Arc<Problem>,
    parameter: Option<Datum>,
    pub vm: Vm,
    pub watch: Arc<Watch>,
    pub solver: Solver,
    pub statistics: Statistics,
}

/// The allocator's unknown.
pub(super) struct Unknown {
    pub value: Handle,
    pub exists: Lit,
}

/// The entry, applied to an unknown.
pub(super) struct Application {
    pub result: Handle,
    /// Where the unknown exists, and both it and the result are defined throughout.
    pub is_defined: Lit,
    /// Where the result is also `True`, if the entry is a constraint.
    pub holds: Lit,
}

impl Session {
    pub fn open(
        problem: Arc<Problem>,
        parameter: &Parameter,
        solver: &Solver,
    ) -> Result<Session, Error> {
        let (started, watch) = (Instant::now(), Watch::new(&problem.options.limits));
        let (problem, parameter) = match parameter.read(&problem, &watch)? {
            Argument::Absent => (problem, None),
            Argument::Data(datum) => (problem, Some(datum)),
            Argument::CompiledIn(own) => (own, None),
        };
        Ok(Session {
            vm: Vm::new(problem.code.clone(), watch.vm_settings(false)),
            problem,
            parameter,
            watch,
            solver: solver.clone(),
            statistics: Statistics {
                compile: started.elapsed(),
                ..Statistics::default()
            },
        })
    }

    /// The same question on a fresh machine.
    pub fn again(&self, limits: &Limits) -> Session {
        let watch = Watch::new(limits);
        Session {
            problem: self.problem.clone(),
            parameter: self.parameter.clone(),
            vm: Vm::new(self.problem.code.clone(), watch.vm_settings(false)),
            watch,
            solver: self.solver.clone(),
            statistics: Statistics::default(),
        }
    }

    pub fn explainer(&self) -> Explainer<'_> {
        Explainer {
            frontend: &self.problem.frontend,
            module: &self.problem.code.module,
            watch: &self.watch,
        }
    }

    /// Does some encoding, and puts a halt of the machine or of the circuit into words.
    pub fn work<T>(
        &mut self,
        work: impl FnOnce(&mut Vm, &Problem, Option<&Datum>) -> Result<T, Halt>,
    ) -> Result<T, Error> {
        self.watch.check()?;
        let started = Instant::now();
        let result = work(&mut self.vm, &self.problem, self.parameter.as_ref());
        let result = result.and_then(|result| self.vm.check_limits().map(|()| result));
        self.statistics.encode += started.elapsed();
        self.statistics.gates = self.vm.circuit().gate_count();
        self.statistics.memory = self.vm.memory_bytes();
        self.statistics.jitted = self.problem.code.native_count();
        result.map_err(|halt| self.explainer().halt(halt))
    }

    pub fn encode(&mut self) -> Result<Formula, Error> {
        self.statistics.rounds += 1;
        self.work(|vm, problem, parameter| Formula::encode(problem, vm, parameter))
    }

    /// Whether the allocator is the user's own, rather than the whole type or a depth of it.
    pub fn has_written_allocator(&self) -> bool {
        let Problem {
            options, frontend, ..
        } = &*self.problem;
        options.unknown.is_some() || options.depth.is_none() && frontend.lookup("unknown").is_some()
    }

    /// Begins a round that [`apply`](Self::apply) ends.
    pub fn draw(&mut self) -> Result<Unknown, Error> {
        self.statistics.rounds += 1;
        self.work(|vm, problem, parameter| {
            let allocator =
                Instance::new(problem, vm, parameter)?.call(vm, problem.allocator, None)?;
            let drawn = vm.draw_from(allocator, 0)?;
            Ok(Unknown {
                value: drawn.value,
                exists: vm.rails_of(drawn.exists).may_be_true,
            })
        })
    }

    /// Applies the entry, whatever the type of its result.
    pub fn apply(&mut self, unknown: Handle, exists: Lit) -> Result<Application, Error> {
        self.work(|vm, problem, parameter| {
            let instance = Instance::new(problem, vm, parameter)?;
            let result = instance.call(vm, problem.entry, Some(unknown))?;
            let conditions = [exists, vm.may_be_total(unknown)?, vm.may_be_total(result)?];
            let is_defined = vm.circuit_mut().and_all(&conditions);
            let is_true = match problem.options.purpose {
                Purpose::Function { .. } => Lit::FALSE,
                Purpose::Solving | Purpose::Conflict => instance.rails(vm, result).may_be_true,
            };
            Ok(Application {
                result,
                is_defined,
                holds: vm.circuit_mut().and(is_defined, is_true),
            })
        })
    }

    pub fn places(&mut self, value: Handle, shape: &Shape) -> Result<Vec<Place>, Error> {
        self.work(|vm, _, _| vm.places(value, shape))
    }

    /// The literals as plain gates, with every cut shut.
    pub fn shut(&mut self, lits: &[Lit]) -> Result<Vec<Lit>, Error> {
        let selectors: Vec<Lit> = self
            .vm
            .open_cuts()
            .iter()
            .map(|open| open.selector)
            .collect();
        self.work(|vm, _, _| Ok(vm.circuit_mut().expand_without(lits, &selectors)))
    }

    /// Cuts beyond which the goal may hold. There are none just if it is complete.
    pub fn cuts_in_the_way(&mut self, goal: Lit) -> Result<Vec<OpenCut>, Error> {
        if self.vm.open_cuts().is_empty() {
            return Ok(Vec::new());
        }
        let shut = self.shut(&[goal])?[0];
        let open = self.vm.circuit_mut().expand(&[goal])[0];
        let escapes = self.vm.circuit_mut().and(open, !shut);
        match Oracle::asserting(self, escapes)?.decide(self, &[])? {
            Decision::Unsatisfiable => Ok(Vec::new()),
            Decision::Cut(named) => Ok(named),
            Decision::Satisfiable => Err(self.wrong_model()),
        }
    }

    pub fn can_deepen(&self, cuts: &[OpenCut]) -> bool {
        cuts.iter().any(|open| self.vm.can_deepen(open))
    }

    /// Starts a round that goes further at these cuts.
    pub fn deepen(&mut self, mut cuts: Vec<OpenCut>) -> Result<(), Error> {
        if !self.can_deepen(&cuts) {
            return Err(self.explainer().stuck(&cuts));
        }
        cuts.retain(|open| self.vm.can_deepen(open));
        self.vm.deepen(&cuts);
        self.vm.next_round();
        Ok(())
    }
}
