//! Runs the allocator and the constraint, which yields one round's formula.

use crate::compile::{Problem, Root};
use crate::options::Purpose;
use pleach_front::datum::Datum;
use pleach_sat::Lit;
use pleach_vm::{Halt, Handle, Rails, Vm};

#[derive(Clone, Copy)]
pub(crate) struct Formula {
    pub unknown: Handle,
    /// Where the inputs name a value of the allocator, and that is defined throughout.
    pub exists: Lit,
    /// The constraint's result, with `True` on the first rail whichever `Bool` it is.
    pub result: Rails,
    pub goal: Lit,
    pub objective: Option<Handle>,
}

/// The problem's functions, applied to one parameter.
pub(crate) struct Instance<'a> {
    pub problem: &'a Problem,
    pub parameter: Option<Handle>,
}

impl<'a> Instance<'a> {
    pub fn new(problem: &'a Problem, vm: &mut Vm, datum: Option<&Datum>) -> Result<Self, Halt> {
        let parameter = match (datum, problem.fixed_parameter) {
            (Some(datum), _) => Some(vm.import(datum)?),
            (None, Some(function)) => Some(vm.root(function)?),
            (None, None) => None,
        };
        Ok(Instance { problem, parameter })
    }

    pub fn call(&self, vm: &mut Vm, root: Root, unknown: Option<Handle>) -> Result<Handle, Halt> {
        let function = vm.root(root.function)?;
        let arguments: Vec<Handle> = self
            .parameter
            .filter(|_| root.takes_parameter)
            .into_iter()
            .chain(unknown)
            .collect();
        vm.call_with(function, &arguments)
    }

    /// The constraint's result on the unknown.
    fn judge(&self, vm: &mut Vm, unknown: Handle) -> Result<Handle, Halt> {
        let entry = self.problem.entry;
        // A conjunct can be waived only where it is evaluated on the unknown itself.
        if self.problem.options.purpose == Purpose::Conflict {
            return self.call(vm, entry, Some(unknown));
        }
        let constraint = vm.root(entry.function)?;
        let parameter = self.parameter.filter(|_| entry.takes_parameter);
        vm.judge(constraint, parameter, unknown)
    }

    pub fn rails(&self, vm: &Vm, result: Handle) -> Rails {
        let rails = vm.rails_of(result);
        if self.problem.true_is_second {
            rails
        } else {
            Rails {
                may_be_true: rails.may_be_false,
                may_be_false: rails.may_be_true,
                ..rails
            }
        }
    }

    /// Where a result of the constraint makes a solution.
    pub fn is_wanted(&self, vm: &mut Vm, result: Rails) -> Lit {
        if self.problem.options.seeks_counterexample {
            vm.circuit_mut().or(result.may_be_false, result.crash)
        } else {
            result.may_be_true
        }
    }
}

impl Formula {
    pub fn encode(
        problem: &Problem,
        vm: &mut Vm,
        parameter: Option<&Datum>,
    ) -> Result<Formula, Halt> {
        let instance = Instance::new(problem, vm, parameter)?;
        Formula::encode_for(problem, vm, instance.parameter)
    }

    /// The parameter may itself be unknown.
    pub fn encode_for(
        problem: &Problem,
        vm: &mut Vm,
        parameter: Option<Handle>,
    ) -> Result<Formula, Halt> {
        let instance = Instance { problem, parameter };
        let allocator = instance.call(vm, problem.allocator, None)?;
        let drawn = vm.draw_from(allocator, 0)?;
        let unknown = drawn.value;
        let result = instance.judge(vm, unknown)?;
        let objective = problem
            .objective
            .as_ref()
            .map(|(root, _)| instance.call(vm, *root, Some(unknown)))
            .transpose()?;
        // A solution must be shown whole, even the parts that the constraint never looks at.
        let mut conditions = vec![vm.rails_of(drawn.exists).may_be_true];
        for shown in [Some(unknown), objective].into_iter().flatten() {
            conditions.push(vm.may_be_total(shown)?);
        }
        let exists = vm.circuit_mut().and_all(&conditions);
        let result = instance.rails(vm, result);
        let is_wanted = instance.is_wanted(vm, result);
        Ok(Formula {
            unknown,
            exists,
            result,
            goal: vm.circuit_mut().and(exists, is_wanted),
            objective,
        })
    }
}
