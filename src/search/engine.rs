//! What a runner keeps from one search to the next: two machines, the clauses and the solver.

use crate::compile::Problem;
use crate::explain::Explainer;
use crate::solver::Solver;
use crate::watch::Watch;
use pleach_sat::{Cnf, Lit, Model, solver};
use pleach_vm::Vm;
use std::sync::Arc;

pub(crate) struct Engine {
    pub problem: Arc<Problem>,
    pub kind: Solver,
    pub vm: Vm,
    /// Runs the constraint on each solution. It shares no value or memo entry with the encoding.
    pub checker: Vm,
    pub cnf: Cnf,
    pub solver: solver::Solver,
    is_fresh: bool,
}

impl Engine {
    pub fn new(problem: Arc<Problem>, kind: Solver, watch: &Arc<Watch>) -> Engine {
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
            solver: kind.0.start(),
            problem,
            kind,
            is_fresh: true,
        }
    }

    /// Gets ready for another parameter.
    pub fn restart(&mut self, watch: &Arc<Watch>) {
        if !std::mem::take(&mut self.is_fresh) {
            self.vm.reset();
            self.cnf = Cnf::new();
            self.solver = self.kind.0.start();
        }
        for machine in [&mut self.vm, &mut self.checker] {
            machine.configure(watch.vm_settings(self.problem.options.seeks_counterexample));
        }
    }

    pub fn explainer<'a>(&'a self, watch: &'a Watch) -> Explainer<'a> {
        Explainer {
            frontend: &self.problem.frontend,
            module: &self.problem.code.module,
            watch,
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
