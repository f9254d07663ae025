//! Keeps evaluation within its limits, and ends it when one is passed.
//!
//! Nothing is thrown. Once the machine is unwinding, every call returns at once and no fork opens,
//! so interpreted and generated frames alike run to their ends. Under an unknown guard the
//! unwinding stops at the end of that guard's arm, whose result becomes a cut.

use crate::machine::Vm;
use crate::value::Value;
use pleach_lower::bytecode::{FunctionId, SiteId};

/// Why an evaluation was given up. The machine must be reset before it is used again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// The caller's hook said to stop.
    Stopped,
    TooManyGates,
    UnknownTooLarge,
    /// A value with shared parts would have more than this many when written out.
    ValueTooLarge(usize),
    /// A recursion or a loop passed its limit in `function`, which `caller` of the user's led to.
    /// Or the caller's hook said to stop while it looked endless.
    TooDeep {
        function: Option<FunctionId>,
        caller: Option<FunctionId>,
    },
    NumberTooLarge(SiteId),
    /// The size of an allocator depends on an unknown with too wide a range.
    TooManyValues(SiteId),
    /// `assertKnown` met an unknown.
    NotKnown(SiteId),
    /// An unknown was asked for that holds a function, or a type with an invariant.
    CannotDraw(SiteId),
}

const FUEL: i64 = 4096;
const LAPS_PER_LEVEL: u64 = 100;
const GUARDED_LAPS_PER_LEVEL: u64 = 10;

/// How much deeper other code may go while we wait for a recursion that the user can recognise.
const GRACE: u64 = 1000;

/// A run that is stopped this deep, or after so many laps, is told which function it was in.
const SUSPICIOUS_DEPTH: u64 = 100_000;
const SUSPICIOUS_LAPS: u64 = 1_000_000;

/// More than the deepest chain of runtime frames between two checks.
const STACK_MARGIN: usize = 384 << 10;
const STACK_SEGMENT: usize = 64 << 20;

#[inline(always)]
fn stack_pointer() -> u64 {
    let marker = std::mem::MaybeUninit::<u8>::uninit();
    marker.as_ptr().addr() as u64
}

impl Vm {
    /// Runs an operation on behalf of the caller, on whichever thread that is.
    pub(crate) fn run<T>(&mut self, operation: impl FnOnce(&mut Vm) -> T) -> Result<T, Halt> {
        (self.control.fuel, self.fuel_burnt) = (FUEL, 0);
        self.set_limits();
        let result = stacker::maybe_grow(2 * STACK_MARGIN, STACK_SEGMENT, || {
            self.on_this_stack(operation)
        });
        self.poll_gates();
        self.halt.map_or(Ok(result), Err)
    }

    fn on_this_stack<T>(&mut self, operation: impl FnOnce(&mut Vm) -> T) -> T {
        let room = stacker::remaining_stack()
            .unwrap_or(0)
            .saturating_sub(STACK_MARGIN);
        let outer = std::mem::replace(
            &mut self.control.stack_limit,
            stack_pointer().saturating_sub(room as u64),
        );
        let result = operation(self);
        self.control.stack_limit = outer;
        result
    }

    #[cold]
    #[inline(never)]
    fn on_new_stack(&mut self, operation: &mut dyn FnMut(&mut Vm) -> Value) -> Value {
        stacker::grow(STACK_SEGMENT, || self.on_this_stack(operation))
    }

    /// Sets the limits on depth and laps for the innermost open fork.
    #[inline]
    pub(crate) fn set_limits(&mut self) {
        let most = self.settings.max_depth;
        let guarded = self.cuts.grants.guarded_depth;
        (self.control.depth_limit, self.control.lap_limit) = match self.forks.last() {
            _ if self.is_unwinding => (0, 0),
            None => (most, most.saturating_mul(LAPS_PER_LEVEL)),
            Some(fork) => (
                most.min(fork.depth + guarded),
                guarded * GUARDED_LAPS_PER_LEVEL,
            ),
        };
    }

    #[inline(always)]
    pub(crate) fn needs_checkpoint(&self) -> bool {
        let control = &self.control;
        control.depth >= control.depth_limit
            || control.fuel <= 0
            || stack_pointer() < control.stack_limit
    }

    /// The slow part of entering a function. Gives the call's result, or `NONE` to go on with it.
    #[cold]
    #[inline(never)]
    pub(crate) fn checkpoint(
        &mut self,
        function: FunctionId,
        arguments: &[Value],
        laps: u64,
    ) -> Value {
        self.refuel();
        let entered = self.module().function(function);
        let grace = if entered.is_library || entered.recursion.is_none() {
            GRACE
        } else {
            0
        };
        if self.control.depth >= self.control.depth_limit + grace {
            self.went_too_deep(Some(function));
        }
        if self.is_unwinding {
            self.suspect(function, laps);
            return self.discarded();
        }
        if stack_pointer() < self.control.stack_limit {
            // The call is entered again, and must count once.
            self.control.fuel += 1;
            return self.on_new_stack(&mut |vm| vm.resume(function, arguments, laps));
        }
        Value::NONE
    }

    /// The slow part of starting another lap. Gives the loop's result, or `NONE` to go on with it.
    #[cold]
    #[inline(never)]
    pub(crate) fn lap_checkpoint(&mut self, function: FunctionId, laps: u64) -> Value {
        self.refuel();
        if laps > self.control.lap_limit {
            self.went_too_deep(Some(function));
        }
        if self.is_unwinding {
            self.suspect(function, laps);
            self.discarded()
        } else {
            Value::NONE
        }
    }

    /// A runaway may use up the time or the memory before it meets its own limit.
    fn suspect(&mut self, function: FunctionId, laps: u64) {
        let looks_endless = self.control.depth >= SUSPICIOUS_DEPTH || laps >= SUSPICIOUS_LAPS;
        if looks_endless && self.halt == Some(Halt::Stopped) {
            self.halt = Some(self.too_deep_in(Some(function)));
        }
    }

    fn too_deep_in(&self, function: Option<FunctionId>) -> Halt {
        let caller = function.filter(|&function| !self.module().function(function).is_library);
        Halt::TooDeep { function, caller }
    }

    /// Runs one level of a recursion over values, which may be as deep as they are.
    #[inline(always)]
    pub(crate) fn descend(&mut self, mut operation: impl FnMut(&mut Vm) -> Value) -> Value {
        // Not fuel, because how often this runs depends on the cache, and so on addresses.
        self.descents += 1;
        if self.descents.is_multiple_of(FUEL as u64) {
            self.poll();
        }
        if self.halt.is_some() {
            return self.discarded();
        }
        if stack_pointer() < self.control.stack_limit {
            self.on_new_stack(&mut operation)
        } else {
            operation(self)
        }
    }

    #[inline]
    pub(crate) fn spend_fuel(&mut self) {
        self.control.fuel -= 1;
        if self.control.fuel <= 0 {
            self.refuel();
        }
    }

    #[cold]
    fn refuel(&mut self) {
        if self.control.fuel <= 0 {
            self.fuel_burnt = self.steps();
            self.control.fuel = FUEL;
            self.poll();
        }
    }

    /// The calls and laps of the current operation. Native code counts them exactly as the
    /// interpreter does, so a choice that depends on them leaves the formula the same.
    pub(crate) fn steps(&self) -> i64 {
        self.fuel_burnt + FUEL - self.control.fuel
    }

    pub(crate) fn poll(&mut self) {
        if self.halt.is_none() && (self.settings.should_stop)() {
            self.give_up(Halt::Stopped);
        }
        self.poll_gates();
    }

    fn poll_gates(&mut self) {
        if self.circuit.gate_count() > self.settings.max_gates {
            self.give_up(Halt::TooManyGates);
        } else if self.unknowns.position_count() > self.settings.max_unknown_size {
            self.give_up(Halt::UnknownTooLarge);
        } else if self.circuit.is_exhausted() {
            self.give_up(if (self.settings.should_stop)() {
                Halt::Stopped
            } else {
                Halt::TooManyGates
            });
        }
    }

    pub(crate) fn went_too_deep(&mut self, function: Option<FunctionId>) {
        if self.is_unwinding {
            return;
        }
        if self.forks.is_empty() || self.control.depth >= self.settings.max_depth {
            self.give_up(self.too_deep_in(function));
        } else {
            self.cuts.runaway = function;
            self.is_unwinding = true;
            self.set_limits();
        }
    }

    /// Notes that `function` was running when the machine halted.
    #[cold]
    pub(crate) fn blame(&mut self, function: FunctionId) {
        let is_library = self.module().function(function).is_library;
        if let (
            Some(Halt::TooDeep {
                caller: caller @ None,
                ..
            }),
            false,
        ) = (&mut self.halt, is_library)
        {
            *caller = Some(function);
        }
    }

    pub(crate) fn give_up(&mut self, halt: Halt) -> Value {
        self.halt.get_or_insert(halt);
        self.is_unwinding = true;
        self.set_limits();
        self.discarded()
    }

    /// Goes on after a halt, without the results of the work that was unwound.
    pub(crate) fn recover(&mut self) {
        (self.halt, self.is_unwinding) = (None, false);
        // Unlike the memo table, it takes those results.
        self.cache.clear();
        self.set_limits();
    }

    /// A result for work that is being unwound. Every operation passes it on cheaply.
    pub(crate) fn discarded(&mut self) -> Value {
        self.undefined_anywhere()
    }
}
