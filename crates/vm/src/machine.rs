//! One thread's machine: its heap and circuit, and the state of the evaluation under way.

use crate::branching::Branching;
use crate::cache::Cache;
use crate::candidates::Candidates;
use crate::code::{Code, Unit};
use crate::conjuncts::Conjuncts;
use crate::cuts::Cuts;
use crate::fork::Fork;
use crate::heap::Heap;
use crate::limits::Halt;
use crate::memo::MemoUse;
use crate::trace::Trace;
use crate::unfolding::Unfolding;
use crate::unknown::Unknowns;
use crate::value::Value;
use pleach_lower::bytecode::Module;
use pleach_sat::{Circuit, Lit};
use std::sync::Arc;

#[derive(Clone)]
pub struct Settings {
    /// How deep calls may nest. A loop may make a hundred times as many laps.
    pub max_depth: u64,
    pub max_gates: usize,
    /// How many positions the unknown may have.
    pub max_unknown_size: usize,
    pub max_number_bits: u64,
    /// How far recursion on unknown data is unfolded, and how deep an unbounded unknown grows.
    pub max_unfolding: u32,
    /// Whether to work out where a result is undefined, rather than just where it is defined.
    pub tracks_crashes: bool,
    pub should_stop: Arc<dyn Fn() -> bool + Send + Sync>,
}

/// The part of the machine that generated code reads and writes. It comes first in [`Vm`].
#[repr(C)]
pub struct Control {
    pub depth: u64,
    /// A function that is entered at this depth goes through the checkpoint.
    pub depth_limit: u64,
    pub lap_limit: u64,
    /// Calls and laps until the next look at the clock.
    pub fuel: i64,
    /// A function that is entered with its frame below this address goes through the checkpoint.
    pub stack_limit: u64,
    pub fork_count: u64,
    /// For each function, how many calls on plain arguments may still bypass the memo table.
    pub unmemoised: *mut u32,
}

#[repr(C)]
pub struct Vm {
    pub(crate) control: Control,
    pub(crate) code: Arc<Code>,
    pub(crate) settings: Settings,
    pub(crate) heap: Heap,
    pub(crate) circuit: Circuit,
    pub(crate) cache: Cache,
    pub(crate) forks: Vec<Fork>,
    /// The arms of the open switches: a guard, and the node to enter or the arm's result.
    pub(crate) arms: Vec<(Lit, Value)>,
    pub(crate) cuts: Cuts,
    pub(crate) unfolding: Unfolding,
    /// For each function.
    pub(crate) branching: Vec<Branching>,
    pub(crate) unknowns: Unknowns,
    pub(crate) memo_use: MemoUse,
    pub(crate) halt: Option<Halt>,
    /// While this is set every call returns at once, with a result that nobody may keep.
    pub(crate) is_unwinding: bool,
    /// The values of constants, and of closures and thunks without arguments, once they are made.
    pub(crate) statics: Vec<Value>,
    /// The values that the caller holds handles to.
    pub(crate) roots: Vec<Value>,
    /// How many more runs until each unit is hot.
    pub(crate) cooling: Vec<u32>,
    pub(crate) candidates: Candidates,
    /// The steps of the current operation before the fuel was last filled up.
    pub(crate) fuel_burnt: i64,
    pub(crate) descents: u64,
    pub(crate) delays_forced: u64,
    pub(crate) merges: u64,
    pub(crate) trace: Option<Box<Trace>>,
    pub(crate) conjuncts: Conjuncts,
}

// SAFETY: the one raw pointer points into a vector that the machine owns.
unsafe impl Send for Vm {}

impl Vm {
    pub fn new(code: Arc<Code>, settings: Settings) -> Vm {
        let control = Control {
            depth: 0,
            depth_limit: 0,
            lap_limit: 0,
            fuel: 0,
            stack_limit: 0,
            fork_count: 0,
            unmemoised: std::ptr::null_mut(),
        };
        let mut vm = Vm {
            control,
            cooling: vec![code.threshold(); code.slot_count()],
            code,
            settings: settings.clone(),
            heap: Heap::default(),
            circuit: Circuit::new(),
            cache: Cache::default(),
            forks: Vec::new(),
            arms: Vec::new(),
            cuts: Cuts::default(),
            unfolding: Unfolding::default(),
            branching: Vec::new(),
            unknowns: Unknowns::default(),
            memo_use: MemoUse::default(),
            halt: None,
            is_unwinding: false,
            statics: Vec::new(),
            roots: Vec::new(),
            candidates: Candidates::default(),
            fuel_burnt: 0,
            descents: 0,
            delays_forced: 0,
            merges: 0,
            trace: None,
            conjuncts: Conjuncts::default(),
        };
        vm.reset();
        vm.configure(settings);
        vm
    }

    /// Changes the limits. A change to `tracks_crashes` needs a reset as well.
    pub fn configure(&mut self, settings: Settings) {
        self.circuit.set_should_stop(settings.should_stop.clone());
        self.circuit.set_gate_limit(settings.max_gates);
        self.settings = settings;
    }

    /// Forgets every value, gate and handle. What follows does not depend on what went before.
    pub fn reset(&mut self) {
        let module = self.module();
        self.heap.reset();
        self.circuit.clear();
        self.cache.clear();
        self.cuts = Cuts::default();
        self.unfolding.reset(module.functions.len());
        self.branching.clear();
        self.branching
            .resize(module.functions.len(), Branching::Idle);
        self.unknowns = Unknowns::default();
        self.conjuncts = Conjuncts::default();
        self.candidates = Candidates::default();
        self.control.unmemoised = self.memo_use.reset(module.functions.len());
        self.halt = None;
        self.is_unwinding = false;
        self.statics.clear();
        self.statics.resize(
            2 * module.functions.len() + module.constants.len(),
            Value::NONE,
        );
        self.roots.clear();
        self.delays_forced = 0;
    }

    pub fn circuit(&self) -> &Circuit {
        &self.circuit
    }

    pub fn circuit_mut(&mut self) -> &mut Circuit {
        &mut self.circuit
    }

    /// The bytes held by values, gates and the tables that find them.
    pub fn memory_bytes(&self) -> usize {
        self.heap.memory_bytes() + self.cache.memory_bytes() + self.circuit.memory_bytes()
    }

    /// The number of gates and objects: a measure of the work since the last reset.
    pub fn size(&self) -> usize {
        self.heap.object_count() + self.circuit.gate_count()
    }

    /// The bytecode. The result must not be kept beyond the current call.
    #[inline]
    pub(crate) fn module(&self) -> &'static Module {
        // SAFETY: `code` is immutable and never replaced, so it outlives every call on this machine.
        unsafe { &*std::ptr::from_ref(&self.code.module) }
    }

    /// Counts one run of a unit. True if that made it hot.
    #[inline]
    pub(crate) fn warm(&mut self, unit: Unit) -> bool {
        let left = &mut self.cooling[self.code.slot_of(unit)];
        let (fewer, is_hot) = left.overflowing_sub(1);
        *left = fewer;
        if is_hot {
            self.code.request(unit);
        }
        is_hot
    }
}
