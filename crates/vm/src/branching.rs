//! Notices a recursion whose paths through unknown data multiply, and starts it again in the form that
//! merges its arguments and calls itself once.
//!
//! The first attempt leaves gates behind, but no clauses, since nothing uses them.

use crate::limits::Halt;
use crate::machine::Vm;
use crate::value::Value;
use pleach_lower::bytecode::{CallMode, FunctionId, Recursion};

/// The calls that any recursion may make: known arguments often fold away what merged ones would
/// leave to the solver. Dynamic programming over its lists may make their square too.
const LEAST_CALLS: u64 = 1 << 16;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Branching {
    #[default]
    Idle,
    /// It is running, and may make this many more calls.
    Running(u64),
    /// It made too many, and is being unwound.
    Abandoned,
    Merging,
}

impl Vm {
    /// Calls a function that has a merging form, on arguments that are not all plain.
    #[inline(never)]
    pub(crate) fn call_branching(
        &mut self,
        function: FunctionId,
        arguments: &[Value],
        recursion: Recursion,
        continues: bool,
    ) -> Value {
        let own = function.0 as usize;
        match self.branching[own] {
            Branching::Merging => {}
            Branching::Running(0) if !self.is_unwinding => {
                self.branching[own] = Branching::Abandoned;
                return self.give_up(Halt::TooManyGates);
            }
            Branching::Abandoned => return self.discarded(),
            Branching::Running(left) => {
                self.branching[own] = Branching::Running(left.saturating_sub(1));
                return self.call_recursive(function, arguments, recursion, continues);
            }
            Branching::Idle => {
                let heights = arguments
                    .iter()
                    .map(|argument| u64::from(argument.height()));
                let height = heights.max().unwrap_or(0);
                self.branching[own] = Branching::Running(LEAST_CALLS + 4 * height * height);
                let result = self.call_recursive(function, arguments, recursion, continues);
                if std::mem::take(&mut self.branching[own]) != Branching::Abandoned {
                    return result;
                }
                self.branching[own] = Branching::Merging;
                self.recover();
            }
        }
        let form = recursion.merging_form.expect("the caller has checked");
        let mode = CallMode {
            is_recursive: continues,
            ..CallMode::default()
        };
        self.call(form, arguments, mode)
    }
}
