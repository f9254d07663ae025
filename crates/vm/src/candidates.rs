//! Runs the constraint on the values of a small unknown one by one, once a recursion has been cut.
//!
//! A hundred Collatz steps on an unknown make a formula that no solver gets through, and take
//! microseconds on each known number. Whatever is not settled that way, for lack of steps or
//! because it does not end, is left to the constraint on the unknown itself.

use crate::call::{APPLY, joined};
use crate::handle::Handle;
use crate::limits::Halt;
use crate::machine::Vm;
use crate::partial::Parts;
use crate::value::{Object, Value};
use pleach_sat::Lit;
use rustc_hash::FxHashMap;

const MOST_CANDIDATES: usize = 1 << 14;

/// A round may take this many calls and laps, and this many more for each gate so far.
/// That keeps it to about the time that the solver gets.
const LEAST_STEPS: i64 = 2_000_000;
const STEPS_PER_GATE: i64 = 50;

/// The result of each call on a candidate so far, or `NONE` if it did not give one.
#[derive(Default)]
pub(crate) struct Candidates(FxHashMap<Value, Value>);

/// The numbers of a range, from the nearest to zero outwards, since those tend to take least work.
fn outwards(low: i64, high: i64) -> impl Iterator<Item = Value> {
    let start = 0.clamp(low, high);
    let both_ways =
        (1..=(high - start).max(start - low)).flat_map(move |far| [start + far, start - far]);
    std::iter::once(start)
        .chain(both_ways)
        .filter(move |number| (low..=high).contains(number))
        .map(Value::small)
}

/// The part of a number that is within its bound.
fn bounded(number: Value) -> Value {
    if number.is(Object::Partial) {
        number.fields()[0]
    } else {
        number
    }
}

impl Vm {
    /// The result of a constraint on an unknown.
    pub fn judge(
        &mut self,
        constraint: Handle,
        parameter: Option<Handle>,
        unknown: Handle,
    ) -> Result<Handle, Halt> {
        let known = [constraint].into_iter().chain(parameter);
        let known: Vec<Value> = known.map(|handle| self.held(handle)).collect();
        let unknown = self.held(unknown);
        self.hold(|vm| {
            let whole = (!vm.cuts.has_cut_recursion).then(|| vm.judge_one(&known, unknown));
            let tried = (vm.cuts.has_cut_recursion && Value::flags(&known) == 0)
                .then(|| vm.judge_by_candidates(&known, unknown, whole))
                .flatten();
            tried
                .or(whole)
                .unwrap_or_else(|| vm.judge_one(&known, unknown))
        })
    }

    fn judge_one(&mut self, known: &[Value], value: Value) -> Value {
        let result = self.apply(known[0], &joined(&known[1..], &[value]), false);
        self.force(result)
    }

    /// `whole` is the result on the unknown itself, if that is at hand.
    fn judge_by_candidates(
        &mut self,
        known: &[Value],
        unknown: Value,
        whole: Option<Value>,
    ) -> Option<Value> {
        let range = self.small_range(bounded(unknown));
        let (candidates, mut are_all_settled) = match range {
            Some((low, high)) => (
                outwards(low, high).take(MOST_CANDIDATES).collect(),
                high - low < MOST_CANDIDATES as i64,
            ),
            None => (self.values_of(unknown)?, true),
        };
        let last_step =
            self.steps() + LEAST_STEPS + STEPS_PER_GATE * self.circuit.gate_count() as i64;
        let mut cases = Vec::new();
        for candidate in candidates {
            match self.settle(known, candidate, last_step) {
                Some(result) => cases.push((self.is_surely(unknown, candidate), result)),
                None => are_all_settled = false,
            }
        }
        let is_settled = if are_all_settled {
            self.is_surely(unknown, unknown)
        } else {
            let guards: Vec<Lit> = cases.iter().map(|case| case.0).collect();
            self.circuit.or_all(&guards)
        };
        if cases.is_empty() || self.is_unwinding {
            return None;
        }
        let settled = self.merge_all(cases);
        if is_settled == Lit::TRUE {
            return Some(settled);
        }
        let rest = if are_all_settled && range.is_some() {
            // All that is left of a number is what lies beyond its bound, which makes few gates.
            let parts = self.parts(unknown);
            let beyond = self.assemble(Parts {
                inner: Value::NONE,
                ..parts
            });
            self.judge_one(known, beyond)
        } else {
            whole.unwrap_or_else(|| self.judge_one(known, unknown))
        };
        Some(self.merge(is_settled, settled, rest))
    }

    /// Where the values are equal, with neither of them cut.
    fn is_surely(&mut self, left: Value, right: Value) -> Lit {
        let is_equal = self.equal(left, right);
        let rails = self.rails(is_equal);
        self.circuit.and(rails.may_be_true, !rails.may_be_false)
    }

    /// The result on a candidate, if it has no cut in it and is found before the last step.
    fn settle(&mut self, known: &[Value], candidate: Value, last_step: i64) -> Option<Value> {
        let call = [&[APPLY], known, &[candidate]].concat();
        let call = self.heap.object(Object::Thunk, &call);
        if let Some(&result) = self.candidates.0.get(&call) {
            return (result != Value::NONE).then_some(result);
        }
        if self.steps() > last_step || self.is_unwinding {
            return None;
        }
        // Under a guard, a run without end is cut. It must not use up the limits of what follows.
        let used = (self.delays_forced, self.cuts.runaway_count);
        let result = self.fork_over(vec![(Lit::TRUE, candidate)], &mut |vm, candidate| {
            vm.judge_one(known, candidate)
        });
        (self.delays_forced, self.cuts.runaway_count) = used;
        let is_settled = match self.halt {
            None => result.is_plain() || result.is(Object::Undefined),
            Some(Halt::NumberTooLarge(_) | Halt::TooDeep { .. }) => {
                self.recover();
                false
            }
            Some(_) => return None,
        };
        let kept = if is_settled { result } else { Value::NONE };
        self.candidates.0.insert(call, kept);
        is_settled.then_some(result)
    }

    /// All that a value may be within the bounds of its numbers, if that is little.
    fn values_of(&mut self, value: Value) -> Option<Vec<Value>> {
        if value.is_plain() {
            return Some(vec![value]);
        }
        if value.as_truth().is_some() {
            return Some(vec![Value::FALSE, Value::TRUE]);
        }
        if let Some((low, high)) = self.small_range(bounded(value)) {
            return (high - low < MOST_CANDIDATES as i64).then(|| outwards(low, high).collect());
        }
        // This keeps the recursion shallow.
        if value.height() > 64 || self.is_unwinding {
            return None;
        }
        if value.is(Object::Union) {
            let mut values = Vec::new();
            for &[_, node] in value.alternatives() {
                values.extend(self.values_of(node)?);
                (values.len() <= MOST_CANDIDATES).then_some(())?;
            }
            return Some(values);
        }
        value.is_node().then(|| self.nodes_like(value))?
    }

    fn nodes_like(&mut self, node: Value) -> Option<Vec<Value>> {
        let (mut choices, mut count) = (Vec::new(), 1);
        for &field in node.fields() {
            let values = self.values_of(field)?;
            count *= values.len();
            (count <= MOST_CANDIDATES).then_some(())?;
            choices.push(values);
        }
        let nodes = (0..count).map(|mut index| {
            let choose = |values: &Vec<Value>| {
                let value = values[index % values.len()];
                index /= values.len();
                value
            };
            let fields: Vec<Value> = choices.iter().map(choose).collect();
            self.heap.node(node.constructor(), &fields)
        });
        Some(nodes.collect())
    }
}
