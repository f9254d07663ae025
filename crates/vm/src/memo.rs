//! Results that are computed once: lazy values, and memoised calls. Both live in a thunk.
//!
//! A result with a cut in it holds only for the round that made it. Whether to memoise a function
//! is decided by counting hits and never by time, so the formula is the same on every run.

use crate::call::{APPLY, INDIRECT, MERGE};
use crate::cuts::Cut;
use crate::heap::{Outcome, RUNNING};
use crate::machine::Vm;
use crate::value::Value;
use pleach_lower::bytecode::FunctionId;

/// After this many misses in a row, a function bypasses the table for a while.
const PATIENCE: u32 = 512;
const LONGEST_BYPASS: u32 = 1 << 20;

#[derive(Clone, Copy, Default)]
struct Record {
    misses: u32,
    last_bypass: u32,
    hits: u64,
}

/// Tracks, apart for plain and for symbolic arguments, which functions gain from memoisation.
#[derive(Default)]
pub(crate) struct MemoUse {
    /// The calls that may still bypass the table: the plain counters, then the symbolic ones.
    bypass: Vec<u32>,
    records: Vec<Record>,
}

impl MemoUse {
    /// Gives the address of the plain counters, which holds until the next reset.
    pub fn reset(&mut self, functions: usize) -> *mut u32 {
        self.bypass.clear();
        self.bypass.resize(2 * functions, 0);
        self.records.clear();
        self.records.resize(2 * functions, Record::default());
        self.bypass.as_mut_ptr()
    }

    #[inline]
    pub fn bypass_plain(&mut self, function: FunctionId) -> bool {
        self.take_bypass(function.0 as usize)
    }

    #[inline]
    pub fn bypass_symbolic(&mut self, function: FunctionId) -> bool {
        self.take_bypass(self.records.len() / 2 + function.0 as usize)
    }

    pub fn note_symbolic(&mut self, function: FunctionId, is_hit: bool) {
        self.note(self.records.len() / 2 + function.0 as usize, is_hit);
    }

    pub fn hits(&self, function: FunctionId) -> u64 {
        let plain = function.0 as usize;
        self.records[plain].hits + self.records[self.records.len() / 2 + plain].hits
    }

    #[inline]
    fn take_bypass(&mut self, index: usize) -> bool {
        let left = self.bypass[index];
        self.bypass[index] = left.saturating_sub(1);
        left > 0
    }

    fn note(&mut self, index: usize, is_hit: bool) {
        let record = &mut self.records[index];
        if is_hit {
            *record = Record {
                hits: record.hits + 1,
                ..Record::default()
            };
        } else if record.misses == PATIENCE {
            *record = Record {
                misses: 0,
                last_bypass: (2 * record.last_bypass).clamp(4 * PATIENCE, LONGEST_BYPASS),
                hits: record.hits,
            };
            self.bypass[index] = record.last_bypass;
        } else {
            record.misses += 1;
        }
    }
}

impl Vm {
    /// The thunk's result, if it has one that is as good as what `allowance` would give now.
    #[inline]
    pub(crate) fn recall(&mut self, thunk: Value, allowance: u32) -> Option<Value> {
        let outcome = thunk.outcome().get();
        if outcome.round != 0 {
            if outcome.round != self.cuts.round || outcome.allowance < allowance {
                return None;
            }
            self.cuts.uses += 1;
        }
        (outcome.result != Value::NONE).then_some(outcome.result)
    }

    #[inline]
    pub(crate) fn remember(
        &mut self,
        thunk: Value,
        allowance: u32,
        compute: impl FnOnce(&mut Vm) -> Value,
    ) -> Value {
        let uses = self.cuts.uses;
        let result = compute(self);
        let round = if self.cuts.uses == uses {
            0
        } else {
            self.cuts.round
        };
        let kept = if self.is_unwinding {
            Outcome {
                result: Value::NONE,
                round: 0,
                allowance,
            }
        } else {
            Outcome {
                result,
                round,
                allowance,
            }
        };
        thunk.outcome().set(kept);
        result
    }

    pub(crate) fn call_plain_memoised(
        &mut self,
        function: FunctionId,
        arguments: &[Value],
    ) -> Value {
        let thunk = self.delay(function, arguments);
        let known = self.recall(thunk, 0);
        self.memo_use.note(function.0 as usize, known.is_some());
        known.unwrap_or_else(|| self.remember(thunk, 0, |vm| vm.enter(function, arguments)))
    }

    /// Evaluates a value far enough to show its constructor.
    #[inline]
    pub(crate) fn force(&mut self, value: Value) -> Value {
        if value.is_lazy() {
            self.force_lazy(value)
        } else {
            value
        }
    }

    #[inline(never)]
    fn force_lazy(&mut self, first: Value) -> Value {
        let mut value = first;
        let mut steps = 0;
        while value.is_lazy() {
            let function = callee(value);
            self.delays_forced += u64::from(value.outcome().get().result == Value::NONE);
            // Each step of a list without end allocates, so such steps have a limit of their own.
            steps += 1;
            if self.delays_forced > 2 * self.settings.max_depth
                || steps > self.control.lap_limit.min(self.settings.max_depth)
            {
                self.went_too_deep(function);
                return self.discarded();
            }
            value = self.evaluate(value);
        }
        value
    }

    /// The result of a thunk, which may be another thunk.
    #[inline]
    pub(crate) fn evaluate(&mut self, thunk: Value) -> Value {
        self.recall(thunk, 0)
            .unwrap_or_else(|| self.descend(|vm| vm.evaluate_anew(thunk)))
    }

    fn evaluate_anew(&mut self, thunk: Value) -> Value {
        let (&target, arguments) = thunk
            .fields()
            .split_first()
            .expect("a thunk names its function");
        let function = callee(thunk);
        if thunk.outcome().get().round == RUNNING {
            return self.cut(Cut::Circular(function));
        }
        thunk.outcome().set(Outcome {
            result: Value::NONE,
            round: RUNNING,
            allowance: 0,
        });
        self.remember(thunk, 0, |vm| match function {
            Some(function) => vm.call(function, arguments, INDIRECT),
            None if target == APPLY => vm.apply(arguments[0], &arguments[1..], false),
            None => {
                debug_assert_eq!(target, MERGE);
                let guard = arguments[0].lit();
                vm.fork_over(
                    vec![(guard, arguments[1]), (!guard, arguments[2])],
                    &mut |_, value| value,
                )
            }
        })
    }
}

/// The function that a thunk calls, unless it applies a closure or merges.
fn callee(thunk: Value) -> Option<FunctionId> {
    u32::try_from(thunk.fields()[0].small_value())
        .ok()
        .map(FunctionId)
}
