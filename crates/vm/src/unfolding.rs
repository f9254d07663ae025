//! Ends recursion on unknown data.
//!
//! A function that re-enters itself under a new unknown guard must make progress: some argument
//! that has not grown since the last stall must shrink. That cannot go on for ever. Any other
//! re-entry is a *stall*, and spends from an allowance. Past the allowance the call yields a cut.

use crate::call::{Values, joined};
use crate::cuts::Cut;
use crate::fork::Fork;
use crate::heap::mix;
use crate::machine::Vm;
use crate::value::{Object, Value};
use pleach_lower::bytecode::{FunctionId, Recursion};
use std::cmp::Ordering;

/// The price of a stall that makes new unknown values. One that only counts costs 1.
pub(crate) const COSTLY: u32 = 64;
const FIRST_ALLOWANCE: u32 = 4 * COSTLY;

/// The most combinations of unknown numbers to try one by one, rather than unfold a recursion
/// that is a chain, or one that is a tree.
const SMALL_TABLE: i64 = 1 << 8;
const LARGE_TABLE: i64 = 1 << 14;

/// Stands for the path of a call that only a cut leads to.
const BEYOND_CUTS: u64 = u64::MAX;

/// A closure that runs inside itself this often is taken for a recursion, as with `fix`.
const CLOSURE_NESTING: u32 = 8;

/// A function's latest entry under a new guard.
#[derive(Clone, Copy)]
struct Activation {
    /// Where its arguments start in [`Unfolding::arguments`].
    start: usize,
    forks: usize,
    /// One bit for each argument that has not grown since the last stall.
    steady: u64,
}

/// The state of one descent through a group of functions that call each other.
#[derive(Clone, Copy, Default)]
struct Chain {
    spent: u32,
    granted: u32,
    first_fork: usize,
}

#[derive(Default)]
pub(crate) struct Unfolding {
    activations: Vec<Option<Activation>>,
    chains: Vec<Chain>,
    closure_nesting: Vec<u32>,
    arguments: Vec<Value>,
}

impl Unfolding {
    pub fn reset(&mut self, functions: usize) {
        // Every call restores these as it found them.
        self.activations.resize(functions, None);
        self.chains.resize(functions, Chain::default());
        self.closure_nesting.resize(functions, 0);
    }
}

enum Step {
    Progress {
        steady: u64,
    },
    /// Only known numbers changed, or a delayed list is being walked.
    Counting,
    Costly,
}

fn compare_sizes(new: Value, old: Value) -> Option<Ordering> {
    if new == old {
        return Some(Ordering::Equal);
    }
    if let (Some(new), Some(old)) = (new.as_small(), old.as_small()) {
        return Some(new.abs().cmp(&old.abs()));
    }
    let has_height = |value: Value| !value.is_number() && !value.is_lazy();
    // A cut stands for data of any size, but there is nothing in it to recurse on.
    (has_height(new) && has_height(old)).then(|| new.height().cmp(&old.height()))
}

fn step(new: &[Value], old: &[Value], was_steady: u64) -> Step {
    let (mut steady, mut has_shrunk, mut is_counting) = (was_steady, false, true);
    for (index, (&new, &old)) in new.iter().zip(old).enumerate() {
        let bit = 1 << (index % 64);
        let order = compare_sizes(new, old);
        match order {
            Some(Ordering::Less) => has_shrunk |= was_steady & bit != 0,
            Some(Ordering::Equal) => {}
            Some(Ordering::Greater) | None => steady &= !bit,
        }
        is_counting &=
            new == old || order == Some(Ordering::Less) || (new.is_plain() && new.is_number());
    }
    if has_shrunk && steady != 0 {
        Step::Progress { steady }
    } else if is_counting || new.iter().any(|argument| argument.is_lazy()) {
        Step::Counting
    } else {
        Step::Costly
    }
}

impl Vm {
    /// Calls a recursive function on arguments that are not all plain.
    pub(crate) fn call_recursive(
        &mut self,
        function: FunctionId,
        arguments: &[Value],
        recursion: Recursion,
        continues: bool,
    ) -> Value {
        let (own, group) = (function.0 as usize, recursion.group.0 as usize);
        let outer = (
            self.unfolding.activations[own],
            self.unfolding.chains[group],
            self.unfolding.arguments.len(),
        );
        let result = match self.admit(function, arguments, recursion, continues) {
            Some(result) => result,
            None if !recursion.is_branching && self.memo_use.bypass_symbolic(function) => {
                self.enter(function, arguments)
            }
            None => {
                let chain = self.unfolding.chains[group];
                let allowance = (FIRST_ALLOWANCE + chain.granted).saturating_sub(chain.spent);
                let thunk = self.delay(function, arguments);
                let known = self.recall(thunk, allowance);
                self.memo_use.note_symbolic(function, known.is_some());
                known.unwrap_or_else(|| {
                    self.remember(thunk, allowance, |vm| vm.enter(function, arguments))
                })
            }
        };
        (
            self.unfolding.activations[own],
            self.unfolding.chains[group],
        ) = (outer.0, outer.1);
        self.unfolding.arguments.truncate(outer.2);
        result
    }

    /// Records the call, and gives its result if it is not to be unfolded.
    #[inline(never)]
    fn admit(
        &mut self,
        function: FunctionId,
        arguments: &[Value],
        recursion: Recursion,
        continues: bool,
    ) -> Option<Value> {
        let (own, group, forks) = (
            function.0 as usize,
            recursion.group.0 as usize,
            self.forks.len(),
        );
        let mut steady = u64::MAX;
        match self.unfolding.activations[own] {
            _ if !continues => {
                if let Some(table) = self.tabulate_instead_of_deepening(function, arguments) {
                    return Some(table);
                }
                self.unfolding.chains[group] = Chain {
                    first_fork: forks,
                    ..Chain::default()
                };
            }
            Some(previous) if previous.forks >= forks => return None,
            Some(previous) => {
                let old = &self.unfolding.arguments[previous.start..][..arguments.len()];
                let beyond_cuts = Cut::Unfolding {
                    function,
                    path: BEYOND_CUTS,
                };
                let instead = match step(arguments, old, previous.steady) {
                    _ if self.has_outrun_numbers(previous.forks) => Some(self.cut(beyond_cuts)),
                    Step::Progress { steady: still } => {
                        steady = still;
                        None
                    }
                    _ if self.is_beyond_cuts(function, previous.forks) => {
                        Some(self.cut(beyond_cuts))
                    }
                    Step::Counting => self.stall(function, arguments, recursion, 1),
                    // A group without a name is a closure that runs inside itself, as `>>=` does.
                    Step::Costly if self.module().function(function).recursion.is_none() => {
                        self.stall(function, arguments, recursion, 1)
                    }
                    Step::Costly => {
                        let limit = if recursion.has_several_calls {
                            LARGE_TABLE
                        } else {
                            SMALL_TABLE
                        };
                        self.tabulate(function, arguments, limit)
                            .or_else(|| self.stall(function, arguments, recursion, COSTLY))
                    }
                };
                if instead.is_some() {
                    return instead;
                }
            }
            None => {}
        }
        self.unfolding.activations[own] = Some(Activation {
            start: self.unfolding.arguments.len(),
            forks,
            steady,
        });
        self.unfolding.arguments.extend_from_slice(arguments);
        None
    }

    /// Whether the call is in an arm that only a cut number leads to, as when `[1 .. length xs]`
    /// has passed the known part of `xs`. Unfolding it would be work on no real value.
    fn is_beyond_cuts(&self, function: FunctionId, first_fork: usize) -> bool {
        let is_unreal = |fork: &Fork| {
            self.cuts
                .unreal_guards
                .contains(&self.partial_guards(fork)[0])
        };
        !self.cuts.unreal_guards.is_empty()
            && self.forks[first_fork..].iter().any(is_unreal)
            && self.cuts.grant(Cut::Unfolding {
                function,
                path: BEYOND_CUTS,
            }) == 0
    }

    /// Whether a narrow search has come to a test that only a cut number could turn. A count down to
    /// zero is then left with negative numbers, and would only build ever larger values.
    fn has_outrun_numbers(&self, first_fork: usize) -> bool {
        let is_one_sided = |fork: &Fork| {
            self.partial_guards(fork)
                .iter()
                .any(|guard| self.cuts.unreal_guards.contains(guard))
        };
        self.cuts.grants.is_narrow && self.forks[first_fork..].iter().any(is_one_sided)
    }

    fn stall(
        &mut self,
        function: FunctionId,
        arguments: &[Value],
        recursion: Recursion,
        price: u32,
    ) -> Option<Value> {
        let group = recursion.group.0 as usize;
        let mut chain = self.unfolding.chains[group];
        chain.spent += price;
        if chain.spent > FIRST_ALLOWANCE + chain.granted {
            // Where the recursion is a tree, only the paths that the solver asks for go deeper.
            let is_tree = recursion.has_several_calls && price == COSTLY;
            let arms = self
                .forks
                .iter()
                .skip(chain.first_fork)
                .map(|fork| fork.arm_key);
            let path = if is_tree {
                arms.fold(1, |path, arm| mix(path, u64::from(arm) + 1))
            } else {
                0
            };
            let cut = Cut::Unfolding { function, path };
            let grant = self.cuts.grant(cut);
            chain.granted = if is_tree {
                chain.granted + grant
            } else {
                chain.granted.max(grant)
            };
            if chain.spent > FIRST_ALLOWANCE + chain.granted {
                let thunk = self.delay(function, arguments);
                return Some(
                    self.recall(thunk, u32::MAX)
                        .unwrap_or_else(|| self.cut_at(cut, chain.spent / COSTLY)),
                );
            }
        }
        self.unfolding.chains[group] = chain;
        None
    }

    /// Where all that is unknown is a few small numbers, calls the function on each of their values.
    /// That is exact, and keeps a recursion such as Collatz's from unfolding into a tree.
    fn tabulate(&mut self, function: FunctionId, arguments: &[Value], limit: i64) -> Option<Value> {
        let mut size: i64 = 1;
        for &argument in arguments.iter().filter(|argument| !argument.is_plain()) {
            let (low, high) = argument
                .is(Object::Number)
                .then(|| self.small_range(argument))??;
            size = size.checked_mul(high - low + 1)?;
        }
        (size <= limit).then(|| self.call_on_each_value(function, &joined(arguments, &[])))
    }

    /// A chain of arithmetic, such as Euclid's, is hard on a solver once it is long.
    fn tabulate_instead_of_deepening(
        &mut self,
        function: FunctionId,
        arguments: &[Value],
    ) -> Option<Value> {
        let is_deepened =
            self.cuts.round > 1 && self.cuts.grant(Cut::Unfolding { function, path: 0 }) > 0;
        is_deepened.then(|| self.tabulate(function, arguments, LARGE_TABLE))?
    }

    fn call_on_each_value(&mut self, function: FunctionId, arguments: &Values) -> Value {
        let unknown = arguments.iter().position(|argument| !argument.is_plain());
        let Some((index, (low, high))) =
            unknown.and_then(|index| Some((index, self.small_range(arguments[index])?)))
        else {
            return self.call(function, arguments, crate::call::INDIRECT);
        };
        let cases = self.cases_of(arguments[index], low, high);
        self.fork_over(cases, &mut |vm, value| {
            let mut arguments = arguments.clone();
            arguments[index] = value;
            vm.call_on_each_value(function, &arguments)
        })
    }

    /// Runs a function that is not recursive by name, but was reached through a closure.
    #[inline(never)]
    pub(crate) fn call_closure_body(&mut self, function: FunctionId, arguments: &[Value]) -> Value {
        let own = function.0 as usize;
        self.unfolding.closure_nesting[own] += 1;
        let result = if self.unfolding.closure_nesting[own] <= CLOSURE_NESTING {
            self.enter(function, arguments)
        } else {
            let recursion = Recursion {
                group: function,
                is_branching: true,
                has_several_calls: false,
                merging_form: None,
            };
            self.call_recursive(function, arguments, recursion, true)
        };
        self.unfolding.closure_nesting[own] -= 1;
        result
    }
}
