//! The limits on a run, and the means to end one early.

use pleach_front::limits::ShouldStop;
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

/// What compiling or solving may take. Start from `Limits::default()` and set the fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Limits {
    /// When to give up.
    pub deadline: Option<Instant>,
    /// A switch by which another thread ends the work.
    pub cancel: Cancel,
    /// The bytes that the whole process may hold. By default, most of what the machine offers.
    /// With `u64::MAX`, memory is not looked at.
    pub max_memory: Option<u64>,
    /// The bytes of one input file.
    pub max_file_size: u64,
    /// How deep brackets, expressions, patterns and types may nest in a program.
    pub max_nesting: usize,
    /// How many copies of overloaded functions a program may need.
    pub max_specialisations: usize,
    /// How deep calls may nest. A loop may make a hundred times as many laps.
    pub max_recursion: u64,
    /// How far recursion on unknown data is unfolded, and how deep an unbounded unknown grows.
    pub max_unfolding: u32,
    /// The size of the formula.
    pub max_gates: usize,
    /// How many parts the unknown may have: about one for each field, element and choice.
    pub max_unknown_size: usize,
    /// The size of one known number.
    pub max_number_bits: u64,
}

impl Default for Limits {
    fn default() -> Self {
        let front = pleach_front::limits::Limits::default();
        Limits {
            deadline: None,
            cancel: Cancel::default(),
            max_memory: None,
            max_file_size: 256 << 20,
            max_nesting: front.nesting,
            max_specialisations: front.specialisations,
            max_recursion: 4_000_000,
            max_unfolding: 1000,
            max_gates: 50_000_000,
            max_unknown_size: 3_000_000,
            // Some five million digits. One product of that size takes about a second.
            max_number_bits: 1 << 24,
        }
    }
}

impl Limits {
    /// Fails if the work is cancelled, the deadline has passed, or the process holds too much memory.
    pub fn check(&self) -> Result<(), crate::Error> {
        crate::watch::Watch::check_once(self)
    }
}

/// Ends the work of everything whose [`Limits`] hold a clone of it.
#[derive(Clone, Default)]
pub struct Cancel(Arc<AtomicBool>, Option<ShouldStop>);

impl fmt::Debug for Cancel {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_tuple("Cancel").field(&self.0).finish()
    }
}

impl Cancel {
    /// A new switch that also counts as thrown while the hook says to stop.
    pub(crate) fn following(hook: ShouldStop) -> Cancel {
        Cancel(Arc::default(), Some(hook))
    }

    /// Safe to call from any thread, and from a signal handler.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed) || self.1.as_ref().is_some_and(|hook| hook())
    }
}
