//! Charges time, merges and gates to the call stack that caused them, for profiles.
//!
//! Only code whose calls are [observed](crate::Code::observe_calls) comes here. A stack keeps each of
//! the user's functions once, where it was first entered, so recursion does not make it grow.

use crate::code::Unit;
use crate::interpreter::interpret;
use crate::machine::Vm;
use crate::value::Value;
use pleach_lower::bytecode::FunctionId;
use pleach_sat::Lit;
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::time::{Duration, Instant};

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Key {
    /// The last link of the chain of the user's functions.
    link: Option<usize>,
    owner: Option<FunctionId>,
    library: Option<FunctionId>,
}

/// A call stack, and what was spent while it was the current one.
#[derive(Default)]
pub struct Stack {
    key: Key,
    pub time: Duration,
    pub merges: u64,
    pub gates: u64,
}

impl Stack {
    /// The innermost of the user's functions.
    pub fn owner(&self) -> Option<FunctionId> {
        self.key.owner
    }

    /// The library's function that the owner is waiting for.
    pub fn library(&self) -> Option<FunctionId> {
        self.key.library
    }
}

/// The clock and the counters at one moment.
#[derive(Clone, Copy)]
struct Reading {
    time: Instant,
    merges: u64,
    gates: usize,
}

pub struct Trace {
    stacks: Vec<Stack>,
    stack_ids: FxHashMap<Key, usize>,
    /// Each is an earlier link and one more function.
    links: Vec<(Option<usize>, FunctionId)>,
    link_ids: FxHashMap<(Option<usize>, FunctionId), usize>,
    is_active: Vec<bool>,
    /// The indices of nodes, ascending, with the stack that made them.
    makers: Vec<(Range<usize>, usize)>,
    current: usize,
    last: Reading,
}

impl Trace {
    /// The first is the empty stack.
    pub fn stacks(&self) -> &[Stack] {
        &self.stacks
    }

    /// The user's functions on a stack, outermost first.
    pub fn callers(&self, stack: &Stack) -> Vec<FunctionId> {
        let links = std::iter::successors(stack.key.link, |&link| self.links[link].0);
        let mut functions: Vec<FunctionId> = links.map(|link| self.links[link].1).collect();
        functions.reverse();
        functions
    }

    /// The index of the stack that made a node, or else of the empty one.
    pub fn maker_of(&self, lit: Lit) -> usize {
        let later = self
            .makers
            .partition_point(|(nodes, _)| nodes.end <= lit.index());
        let found = self
            .makers
            .get(later)
            .filter(|(nodes, _)| nodes.contains(&lit.index()));
        found.map_or(0, |maker| maker.1)
    }

    fn charge(&mut self, now: Reading) {
        let (stack, last) = (
            &mut self.stacks[self.current],
            std::mem::replace(&mut self.last, now),
        );
        stack.time += now.time - last.time;
        stack.merges += now.merges - last.merges;
        stack.gates += (now.gates - last.gates) as u64;
        if now.gates > last.gates {
            self.makers
                .push((last.gates + 1..now.gates + 1, self.current));
        }
    }

    fn stack_within(&mut self, function: FunctionId, is_library: bool) -> usize {
        let outer = self.stacks[self.current].key;
        let mut key = outer;
        if is_library {
            key.library.get_or_insert(function);
        } else {
            (key.owner, key.library) = (Some(function), None);
            if !self.is_active[function.0 as usize] {
                let link = (outer.link, function);
                key.link = Some(*self.link_ids.entry(link).or_insert_with(|| {
                    self.links.push(link);
                    self.links.len() - 1
                }));
            }
        }
        if key == outer {
            return self.current;
        }
        *self.stack_ids.entry(key).or_insert_with(|| {
            self.stacks.push(Stack {
                key,
                ..Stack::default()
            });
            self.stacks.len() - 1
        })
    }
}

/// # Safety
///
/// As for [`interpret`].
pub(crate) unsafe extern "C" fn observe(
    vm: *mut Vm,
    arguments: *const Value,
    function: u32,
    laps: u64,
) -> Value {
    // SAFETY: the caller's promise. No reference to the machine lives across the call.
    unsafe {
        let outer = (*vm).enter_traced(FunctionId(function));
        let result = interpret(vm, arguments, function, laps);
        if let Some((stack, was_active)) = outer {
            (*vm).switch_to(stack, FunctionId(function), was_active);
        }
        result
    }
}

impl Vm {
    /// Adds what `work` spends to the trace. The machine must not be reset while it has one.
    pub fn traced<T>(&mut self, work: impl FnOnce(&mut Vm) -> T) -> T {
        let (start, functions) = (self.reading(), self.module().functions.len());
        let empty = || Trace {
            stacks: vec![Stack::default()],
            stack_ids: FxHashMap::default(),
            links: Vec::new(),
            link_ids: FxHashMap::default(),
            is_active: vec![false; functions],
            makers: Vec::new(),
            current: 0,
            last: start,
        };
        self.trace.get_or_insert_with(|| Box::new(empty())).last = start;
        let result = work(self);
        let end = self.reading();
        self.trace.iter_mut().for_each(|trace| trace.charge(end));
        result
    }

    pub fn trace(&self) -> Option<&Trace> {
        self.trace.as_deref()
    }

    /// How often a function's body was interpreted. Each lap of a loop counts.
    pub fn runs_of(&self, function: FunctionId) -> u64 {
        let left = self.cooling[self.code.slot_of(Unit::Function(function))];
        self.code.threshold().wrapping_sub(left).into()
    }

    /// How many calls of a function the memo table answered.
    pub fn memo_hits_of(&self, function: FunctionId) -> u64 {
        self.memo_use.hits(function)
    }

    fn reading(&self) -> Reading {
        Reading {
            time: Instant::now(),
            merges: self.merges,
            gates: self.circuit.gate_count(),
        }
    }

    /// If the stack changes, gives the one to go back to, and whether the function was on it.
    fn enter_traced(&mut self, function: FunctionId) -> Option<(usize, bool)> {
        let is_library = self.module().function(function).is_library;
        let trace = self.trace.as_mut()?;
        let (outer, inner) = (trace.current, trace.stack_within(function, is_library));
        let was_active = trace.is_active[function.0 as usize];
        (inner != outer).then(|| {
            self.switch_to(inner, function, true);
            (outer, was_active)
        })
    }

    fn switch_to(&mut self, stack: usize, function: FunctionId, is_active: bool) {
        let now = self.reading();
        if let Some(trace) = &mut self.trace {
            trace.charge(now);
            (trace.current, trace.is_active[function.0 as usize]) = (stack, is_active);
        }
    }
}
