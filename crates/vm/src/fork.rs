//! Forks: branches on unknown values, whose arms all run and whose results are merged.
//!
//! An arm does not know its guard. That keeps evaluation pure, so a result can be reused anywhere.

use crate::limits::Halt;
use crate::machine::Vm;
use crate::partial::Rails;
use crate::value::{Object, Value};
use pleach_lower::bytecode::SwitchTable;
use pleach_sat::Lit;
use smallvec::SmallVec;

pub(crate) struct Fork {
    /// The depth of calls at which it opened.
    pub depth: u64,
    /// Tells the running arm from the others, in a way that holds from round to round.
    pub arm_key: u32,
    scrutinee: Value,
    /// A branch's first result.
    then: Value,
    /// A switch's first and running arm in [`Vm::arms`].
    first_arm: usize,
    running_arm: usize,
}

impl Vm {
    #[inline]
    fn push_fork(&mut self, scrutinee: Value, first_arm: usize, arm_key: u32) {
        self.forks.push(Fork {
            depth: self.control.depth,
            arm_key,
            scrutinee,
            then: Value::NONE,
            first_arm,
            running_arm: first_arm,
        });
        self.control.fork_count += 1;
        self.set_limits();
    }

    #[inline]
    fn pop_fork(&mut self) -> Fork {
        let fork = self.forks.pop().expect("a fork is open");
        self.control.fork_count -= 1;
        self.set_limits();
        fork
    }

    #[inline]
    fn innermost(&mut self) -> &mut Fork {
        self.forks.last_mut().expect("a fork is open")
    }

    /// The guards of the running and the other arm of a branch on a partial condition. Otherwise just `TRUE`.
    pub(crate) fn partial_guards(&self, fork: &Fork) -> [Lit; 2] {
        if !fork.scrutinee.is(Object::Rails) {
            return [Lit::TRUE; 2];
        }
        let rails = self.rails(fork.scrutinee);
        if fork.arm_key == 1 {
            [rails.may_be_true, rails.may_be_false]
        } else {
            [rails.may_be_false, rails.may_be_true]
        }
    }

    /// An arm's result. It is forced here, while its guard still protects against a runaway.
    #[inline]
    fn finish_arm(&mut self, result: Value) -> Value {
        let result = self.force(result);
        // Here, and not where the clock is polled, so that native code stops at the same gate.
        if self.circuit.gate_count() > self.cuts.gate_budget {
            return self.give_up(Halt::TooManyGates);
        }
        if self.is_unwinding && self.halt.is_none() {
            self.cut_runaway()
        } else {
            result
        }
    }

    /// Gives `TRUE` or `FALSE` for the arm to enter, or else the result of the whole branch.
    #[inline(never)]
    pub(crate) fn open_branch(&mut self, condition: Value) -> Value {
        let condition = self.force(condition);
        if condition.is_plain() || (condition.is_partial() && !condition.is(Object::Rails)) {
            return condition;
        }
        if self.is_unwinding {
            return self.discarded();
        }
        let has_then = self.rails(condition).may_be_true != Lit::FALSE;
        self.push_fork(condition, 0, u32::from(has_then));
        Value::known_truth(has_then)
    }

    /// Gives `NONE` to go on into the second arm, or else the result of the whole branch.
    #[inline(never)]
    pub(crate) fn end_then(&mut self, result: Value) -> Value {
        let result = self.finish_arm(result);
        let fork = self.innermost();
        (fork.then, fork.arm_key) = (result, 0);
        let condition = fork.scrutinee;
        if self.rails(condition).may_be_false == Lit::FALSE {
            self.close_branch(Value::NONE)
        } else {
            Value::NONE
        }
    }

    #[inline(never)]
    pub(crate) fn end_else(&mut self, result: Value) -> Value {
        let result = self.finish_arm(result);
        self.close_branch(result)
    }

    #[inline]
    fn close_branch(&mut self, otherwise: Value) -> Value {
        let Fork {
            scrutinee, then, ..
        } = self.pop_fork();
        match scrutinee.as_truth() {
            Some(guard) => self.merge(guard, then, otherwise),
            None => {
                let condition: Rails = self.rails(scrutinee);
                self.choose(condition, then, otherwise)
            }
        }
    }

    /// Gives the node to enter, or else the result of the whole switch.
    #[inline(never)]
    pub(crate) fn open_switch(&mut self, scrutinee: Value, table: &SwitchTable) -> Value {
        let scrutinee = self.force(scrutinee);
        let inner = if scrutinee.is(Object::Partial) {
            scrutinee.fields()[0]
        } else {
            scrutinee
        };
        if inner == Value::NONE || inner.is(Object::Undefined) {
            return self.where_defined(scrutinee, |_, _| Value::NONE);
        }
        let inner = self.without_optional(inner);
        if inner.is_partial() || self.is_unwinding {
            return self.discarded();
        }
        let first_arm = self.arms.len();
        if inner.is_node() {
            self.arms.push((Lit::TRUE, inner));
        } else {
            self.push_arms(inner, table);
        }
        let node = self.arms[first_arm].1;
        if self.arms.len() == first_arm + 1 && !scrutinee.is_partial() {
            self.arms.pop();
        } else {
            self.push_fork(scrutinee, first_arm, node.constructor().0);
        }
        node
    }

    /// One arm for each alternative, except that those of the default arm share one.
    fn push_arms(&mut self, union: Value, table: &SwitchTable) {
        let first_arm = self.arms.len();
        let mut default_guards = SmallVec::<[Lit; 8]>::new();
        let mut default_node = Value::NONE;
        for &[guard, node] in union.alternatives() {
            if table.arm(node.constructor()) == table.default {
                default_guards.push(guard.lit());
                default_node = node;
            } else {
                self.arms.push((guard.lit(), node));
            }
        }
        let named = &self.arms[first_arm..];
        let guard = match default_guards.len() {
            0 => return,
            count if count <= named.len() => self.circuit.or_all(&default_guards),
            _ => !self.circuit.or_all(
                &named
                    .iter()
                    .map(|arm| arm.0)
                    .collect::<SmallVec<[Lit; 8]>>(),
            ),
        };
        self.arms.push((guard, default_node));
    }

    /// Gives the next node to enter, or closes the fork and gives the result of the whole switch.
    #[inline(never)]
    pub(crate) fn end_case(&mut self, result: Value) -> Value {
        let result = self.finish_arm(result);
        let fork = self.forks.last_mut().expect("a fork is open");
        self.arms[fork.running_arm].1 = result;
        fork.running_arm += 1;
        if let Some(&(_, node)) = self.arms.get(fork.running_arm) {
            fork.arm_key = node.constructor().0;
            return node;
        }
        let Fork {
            scrutinee,
            first_arm,
            ..
        } = self.pop_fork();
        let merged = if let [(guard, then), (_, otherwise)] = self.arms[first_arm..] {
            self.arms.truncate(first_arm);
            self.merge(guard, then, otherwise)
        } else {
            let results = self.arms.split_off(first_arm);
            self.merge_all(results)
        };
        if scrutinee.is_partial() {
            self.where_defined(scrutinee, |_, _| merged)
        } else {
            merged
        }
    }

    /// Runs `arm` on each case under its guard, and merges the results. Exactly one guard holds.
    pub(crate) fn fork_over(
        &mut self,
        mut cases: Vec<(Lit, Value)>,
        arm: &mut dyn FnMut(&mut Vm, Value) -> Value,
    ) -> Value {
        cases.retain(|case| case.0 != Lit::FALSE);
        if self.is_unwinding || cases.is_empty() {
            return self.discarded();
        }
        self.push_fork(Value::NONE, 0, 0);
        for (index, case) in cases.iter_mut().enumerate() {
            self.innermost().arm_key = index as u32;
            let result = arm(self, case.1);
            case.1 = self.finish_arm(result);
        }
        self.pop_fork();
        self.merge_all(cases)
    }
}
