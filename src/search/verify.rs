//! Runs the constraint on known values: to check each solution, and to find out why there is none.

use super::Search;
use super::formula::{Formula, Instance};
use crate::answer::Answer;
use crate::error::{Error, ErrorKind, Message};
use crate::limits::Limits;
use crate::watch::Watch;
use num_bigint::BigInt;
use pleach_front::datum::{Cell, Datum};
use pleach_front::diagnostic::Severity;
use pleach_sat::solver::Verdict;
use pleach_sat::{Cnf, Lit, Model};
use pleach_vm::{Fault, Halt};
use std::time::{Duration, Instant};

/// The answer is known by then, so its explanation may not take long.
const EXPLANATION_TIME: Duration = Duration::from_secs(1);

struct Run {
    is_wanted: bool,
    fault: Option<Fault>,
    objective: Option<BigInt>,
}

impl Search<'_> {
    fn run_on(&mut self, unknown: &Datum) -> Result<Run, Halt> {
        let (problem, vm) = (&*self.engine.problem, &mut self.engine.checker);
        vm.reset();
        let instance = Instance::new(problem, vm, self.parameter.as_ref())?;
        let unknown = vm.import(unknown)?;
        let result = instance.call(vm, problem.entry, Some(unknown))?;
        let rails = instance.rails(vm, result);
        let is_wanted = instance.is_wanted(vm, rails);
        let mut run = Run {
            is_wanted: Model::default().lit(vm.circuit(), is_wanted),
            fault: vm.fault_of(result)?,
            objective: None,
        };
        if let Some((root, shape)) = &problem.objective {
            let value = instance.call(vm, *root, Some(unknown))?;
            run.objective = match vm
                .decode(value, shape, &Model::default())?
                .map(|mut datum| datum.cells.pop())
            {
                Ok(Some(Cell::Number(number))) => Some(number.into()),
                Ok(Some(Cell::Big(number))) => Some(*number),
                _ => None,
            };
            run.is_wanted &= run.objective.is_some();
        }
        Ok(run)
    }

    /// Whether a value that was found elsewhere is a solution.
    pub fn accepts(&mut self, unknown: &Datum) -> bool {
        self.run_on(unknown).is_ok_and(|run| run.is_wanted)
    }

    /// What goes wrong when the entry runs on this value, if it crashes.
    pub fn crash_on(&mut self, unknown: &Datum) -> Option<Message> {
        let Fault::Undefined(site, cause) = self.run_on(unknown).ok()?.fault? else {
            return None;
        };
        let crash = self.engine.explainer(&self.watch).undefined(site, &cause);
        Some(Message::new(
            &[crash],
            &self.engine.problem.frontend.program().sources,
        ))
    }

    fn checked_solution(
        &mut self,
        formula: &Formula,
        model: &Model,
    ) -> Result<Option<Answer>, Halt> {
        let (problem, vm) = (self.engine.problem.clone(), &mut self.engine.vm);
        let Ok(datum) = vm.decode(formula.unknown, &problem.unknown, model)? else {
            return Ok(None);
        };
        if !model.lit(vm.circuit(), formula.exists) {
            return Ok(None);
        }
        let Run {
            is_wanted,
            objective,
            ..
        } = self.run_on(&datum)?;
        Ok(is_wanted.then(|| Answer {
            frontend: problem.frontend.clone(),
            shape: problem.unknown.clone(),
            datum,
            objective,
        }))
    }

    pub(super) fn verified(&mut self, formula: &Formula, model: &Model) -> Result<Answer, Error> {
        match self.checked_solution(formula, model) {
            Ok(Some(answer)) => Ok(answer),
            Ok(None) => Err(self.blame(formula.goal, model)),
            Err(halt) => Err(self.engine.explainer(&self.watch).halt(halt)),
        }
    }

    /// The error for a model that gave no new solution. The circuit shows whose fault that is.
    pub(super) fn blame(&self, goal: Lit, model: &Model) -> Error {
        if model.lit(self.engine.vm.circuit(), goal) {
            return Error::new(
                ErrorKind::Internal,
                "a solution of the formula failed its check; this is a bug in Pleach, so please report it",
            );
        }
        let signature = self.engine.kind.signature();
        Error::new(
            ErrorKind::Solver,
            format!("the solver `{signature}` gave a wrong model: it does not satisfy the formula"),
        )
    }

    pub fn why_undefined(&mut self) -> Option<Message> {
        let Formula {
            unknown,
            exists,
            result,
            ..
        } = self.round?.formula;
        if result.may_be_false == !result.may_be_true || self.engine.family.is_some() {
            return None;
        }
        let deadline = Instant::now() + EXPLANATION_TIME;
        let deadline = Some(
            self.watch
                .limits
                .deadline
                .map_or(deadline, |own| own.min(deadline)),
        );
        let hook = Watch::new(&Limits {
            deadline,
            ..self.watch.limits.clone()
        })
        .hook();
        let (mut cnf, mut solver) = (Cnf::new(), self.engine.kind.0.start());
        let circuit = self.engine.vm.circuit_mut();
        cnf.assert(circuit, exists, &mut solver);
        let is_false = cnf.assumption(circuit, result.may_be_false, &mut solver);
        if solver.solve(&[is_false], &hook) != Verdict::Unsat
            || solver.solve(&[], &hook) != Verdict::Sat
        {
            return None;
        }
        let model = cnf.model(circuit, &mut |variable| solver.value(variable));
        let problem = self.engine.problem.clone();
        let datum = self
            .engine
            .vm
            .decode(unknown, &problem.unknown, &model)
            .ok()?
            .ok()?;
        let Fault::Undefined(site, cause) = self.run_on(&datum).ok()?.fault? else {
            return None;
        };
        let mut note = self.engine.explainer(&self.watch).undefined(site, &cause);
        note.severity = Severity::Warning;
        note.message = format!(
            "the constraint is undefined for every value of the unknown: {}",
            note.message
        );
        let example = Answer {
            frontend: problem.frontend.clone(),
            shape: problem.unknown.clone(),
            datum,
            objective: None,
        }
        .to_string();
        if let (Some(label), true) = (note.labels.first_mut(), example.len() <= 200) {
            label.1 = format!("reached for {example}, for example");
        }
        Some(Message::new(&[note], &problem.frontend.program().sources))
    }
}
