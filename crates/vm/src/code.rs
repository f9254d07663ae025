//! A compiled program as all threads share it: the bytecode, and the native code made so far.
//!
//! Every function is entered through a table. An entry starts as the interpreter, and a compiler
//! may replace it at any time, because both make the same calls to the runtime in the same order.

use crate::interpreter::interpret;
use crate::machine::Vm;
use crate::value::Value;
use pleach_lower::bytecode::{ConstructorId, FunctionId, Module};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicUsize, Ordering};

/// Runs a function on its arguments. The last word counts the laps that its loop has made so far.
pub type Entry = unsafe extern "C" fn(*mut Vm, *const Value, u32, u64) -> Value;

/// Merges or compares two values of one data type, given as `[guard, node]` pairs with their ends.
/// The last word is a merge's condition.
pub type Kernel = unsafe extern "C" fn(
    *mut Vm,
    *const Value,
    *const Value,
    *const Value,
    *const Value,
    Value,
) -> Value;

/// Something to compile. A data type is named by its first constructor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Function(FunctionId),
    Merge(ConstructorId),
    Equal(ConstructorId),
}

pub trait Compiler: Send + Sync {
    /// How many times a unit runs in one thread before it is asked for.
    fn threshold(&self) -> u32;

    /// Asks for native code, to be installed now, later or never. Each unit is asked for once.
    fn request(&self, unit: Unit, code: &Arc<Code>);
}

pub struct Code {
    pub module: Module,
    /// The functions' entries, then each constructor's merge kernel, then its equality kernel.
    slots: Box<[AtomicPtr<()>]>,
    requested: Box<[AtomicBool]>,
    installed: AtomicUsize,
    /// For each function, its registers and room for its longest list of arguments.
    pub(crate) frame_sizes: Box<[u32]>,
    compiler: Option<Box<dyn Compiler>>,
}

impl Code {
    pub fn new(module: Module, compiler: Option<Box<dyn Compiler>>) -> Arc<Code> {
        let entries = module.functions.iter().map(|_| interpret as *mut ());
        let kernels = std::iter::repeat_n(std::ptr::null_mut(), 2 * module.constructors.len());
        let slots: Box<[_]> = entries.chain(kernels).map(AtomicPtr::new).collect();
        let frame_sizes = module.functions.iter().map(|function| {
            u32::from(function.register_count) + function.longest_argument_list() as u32
        });
        Arc::new(Code {
            requested: slots.iter().map(|_| AtomicBool::new(false)).collect(),
            slots,
            installed: AtomicUsize::new(0),
            frame_sizes: frame_sizes.collect(),
            compiler,
            module,
        })
    }

    /// Sends every call through the entry that keeps a [`Trace`](crate::Trace).
    ///
    /// # Panics
    /// If the code has a compiler.
    pub fn observe_calls(&self) {
        assert!(
            self.compiler.is_none(),
            "native code would bypass the trace"
        );
        for slot in &self.slots[..self.module.functions.len()] {
            slot.store(crate::trace::observe as *mut (), Ordering::Release);
        }
    }

    pub(crate) fn slot_count(&self) -> usize {
        self.slots.len()
    }

    #[inline]
    pub(crate) fn slot_of(&self, unit: Unit) -> usize {
        let kernels = self.module.functions.len();
        match unit {
            Unit::Function(function) => function.0 as usize,
            Unit::Merge(first) => kernels + first.0 as usize,
            Unit::Equal(first) => kernels + self.module.constructors.len() + first.0 as usize,
        }
    }

    /// Where generated code finds a function's current entry. It is valid as long as `self`.
    pub fn entry_address(&self, function: FunctionId) -> usize {
        self.slots[function.0 as usize].as_ptr() as usize
    }

    #[inline]
    pub(crate) fn entry(&self, function: FunctionId) -> Entry {
        // SAFETY: a function's slot holds `interpret`, or what `install` was promised to be an entry.
        unsafe { std::mem::transmute(self.slots[function.0 as usize].load(Ordering::Acquire)) }
    }

    pub(crate) fn is_native(&self, function: FunctionId) -> bool {
        self.compiler.is_some()
            && self.slots[function.0 as usize].load(Ordering::Acquire) != interpret as *mut ()
    }

    #[inline]
    pub(crate) fn kernel(&self, unit: Unit) -> Option<Kernel> {
        // SAFETY: a kernel's slot is null, or holds what `install` was promised to be a kernel.
        unsafe { std::mem::transmute(self.slots[self.slot_of(unit)].load(Ordering::Acquire)) }
    }

    /// # Safety
    ///
    /// `native` must be an [`Entry`] or a [`Kernel`], as `unit` requires, that does what the
    /// interpreter does and lives as long as `self`.
    pub unsafe fn install(&self, unit: Unit, native: *const u8) {
        // A kernel is found through any constructor of its type.
        let count = match unit {
            Unit::Function(_) => 1,
            Unit::Merge(first) | Unit::Equal(first) => {
                self.module.constructor(first).siblings.len()
            }
        };
        for slot in &self.slots[self.slot_of(unit)..][..count] {
            slot.store(native.cast_mut().cast(), Ordering::Release);
        }
        self.installed.fetch_add(1, Ordering::Relaxed);
    }

    /// How many functions and kernels run as native code.
    pub fn native_count(&self) -> usize {
        self.installed.load(Ordering::Relaxed)
    }

    pub(crate) fn threshold(&self) -> u32 {
        self.compiler
            .as_ref()
            .map_or(u32::MAX, |compiler| compiler.threshold())
    }

    #[cold]
    pub(crate) fn request(self: &Arc<Self>, unit: Unit) {
        if let Some(compiler) = self.compiler.as_ref()
            && !self.requested[self.slot_of(unit)].swap(true, Ordering::Relaxed)
        {
            compiler.request(unit, self);
        }
    }
}
