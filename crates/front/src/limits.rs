//! Limits on what the compiler takes on, and the hook by which a caller stops it.

use std::sync::Arc;

/// Says whether to stop: the time or memory is spent, or the user interrupted.
/// It costs about as much as reading the clock, so hot loops ask every few thousand steps.
pub type ShouldStop = Arc<dyn Fn() -> bool + Send + Sync>;

/// A message about a limit names the option that raises it.
#[derive(Clone)]
pub struct Limits {
    /// `--max-nesting`: how deep brackets, expressions, patterns and types may nest in a program.
    pub nesting: usize,
    /// `--max-specialisations`: how many copies of polymorphic functions a program may need.
    pub specialisations: usize,
    pub should_stop: ShouldStop,
}

impl Default for Limits {
    fn default() -> Self {
        Limits {
            nesting: 10_000,
            specialisations: 200_000,
            should_stop: Arc::new(|| false),
        }
    }
}

/// Runs one step of a recursion over the user's input, on a new stack segment if this one is low.
pub fn with_stack<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 8 << 20, step)
}
