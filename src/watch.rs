//! Watches the clock, the memory and the cancel switch for every phase, and remembers what tripped.

use crate::error::{Error, ErrorKind};
use crate::limits::Limits;
use pleach_front::diagnostic::Diagnostic;
use pleach_front::limits::ShouldStop;
use pleach_front::source::SourceMap;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, LazyLock, OnceLock};
use std::time::Instant;

/// Reading the process's size takes some microseconds, so it happens only this often.
const MEMORY_INTERVAL_MS: u64 = 10;

pub(crate) struct Watch {
    pub limits: Limits,
    started: Instant,
    next_memory_check_ms: AtomicU64,
    tripped: OnceLock<(ErrorKind, String)>,
}

/// The bytes of memory, and of address space, beyond which the system would end the process.
static SYSTEM_LIMITS: LazyLock<(u64, u64)> = LazyLock::new(|| {
    let number_in = |path: &str, after: &str| {
        let text = std::fs::read_to_string(path).ok()?;
        text.split_once(after)?
            .1
            .split_whitespace()
            .next()?
            .parse::<u64>()
            .ok()
    };
    let physical = number_in("/proc/meminfo", "MemTotal:").map(|kilobytes| kilobytes << 10);
    let groups = [
        "/sys/fs/cgroup/memory.max",
        "/sys/fs/cgroup/memory/memory.limit_in_bytes",
    ]
    .map(|path| number_in(path, ""));
    let memory = groups.into_iter().chain([physical]).flatten().min();
    (
        memory.unwrap_or(u64::MAX),
        number_in("/proc/self/limits", "Max address space").unwrap_or(u64::MAX),
    )
});

/// The bytes that the process may hold.
pub(crate) fn memory_limit(limits: &Limits) -> u64 {
    limits.max_memory.unwrap_or(SYSTEM_LIMITS.0 / 3 * 2)
}

impl Watch {
    pub fn new(limits: &Limits) -> Arc<Watch> {
        let next_memory_check_ms = AtomicU64::new(MEMORY_INTERVAL_MS);
        Arc::new(Watch {
            limits: limits.clone(),
            started: Instant::now(),
            next_memory_check_ms,
            tripped: OnceLock::new(),
        })
    }

    pub fn check_once(limits: &Limits) -> Result<(), Error> {
        let watch = Watch::new(limits);
        watch.next_memory_check_ms.store(0, Ordering::Relaxed);
        watch.check()
    }

    pub fn should_stop(&self) -> bool {
        if self.tripped.get().is_some() {
            return true;
        }
        let now = Instant::now();
        let reason = if self.limits.cancel.is_cancelled() {
            Some((ErrorKind::Cancelled, "interrupted".to_owned()))
        } else if self.limits.deadline.is_some_and(|deadline| now >= deadline) {
            Some((
                ErrorKind::Timeout,
                "timeout: the time that `--timeout` allows ran out".to_owned(),
            ))
        } else {
            self.spent_memory(now).map(|text| (ErrorKind::Memory, text))
        };
        reason.map(|reason| self.tripped.set(reason)).is_some()
    }

    fn spent_memory(&self, now: Instant) -> Option<String> {
        let elapsed_ms = (now - self.started).as_millis() as u64;
        let is_unlimited = self.limits.max_memory == Some(u64::MAX);
        if is_unlimited || elapsed_ms < self.next_memory_check_ms.load(Ordering::Relaxed) {
            return None;
        }
        self.next_memory_check_ms
            .store(elapsed_ms + MEMORY_INTERVAL_MS, Ordering::Relaxed);
        let usage = memory_stats::memory_stats()?;
        // Tables double, so the margins leave room for one more step.
        let (limit, address_space) = (memory_limit(&self.limits), SYSTEM_LIMITS.1);
        if usage.physical_mem as u64 > limit {
            return Some(format!(
                "the memory limit of {} MiB is reached; `--max-memory` raises it",
                limit >> 20
            ));
        }
        let is_full = usage.virtual_mem as u64 > address_space / 3 * 2;
        is_full.then(|| {
            format!(
                "the system's memory limit of {} MiB is nearly reached; `ulimit -v` raises it",
                address_space >> 20
            )
        })
    }

    pub fn hook(self: &Arc<Self>) -> ShouldStop {
        let watch = self.clone();
        Arc::new(move || watch.should_stop())
    }

    /// Why work was stopped, if it was.
    pub fn error(&self) -> Option<Error> {
        self.tripped
            .get()
            .map(|(kind, text)| Error::new(*kind, text))
    }

    pub fn check(&self) -> Result<(), Error> {
        self.should_stop();
        self.error().map_or(Ok(()), Err)
    }

    /// The error for what a compiler pass reported, which may just be that it was stopped.
    pub fn rejection(&self, diagnostics: &[Diagnostic], sources: &SourceMap) -> Error {
        self.error()
            .unwrap_or_else(|| Error::from_diagnostics(diagnostics, sources))
    }

    pub fn front_limits(self: &Arc<Self>) -> pleach_front::limits::Limits {
        pleach_front::limits::Limits {
            nesting: self.limits.max_nesting,
            specialisations: self.limits.max_specialisations,
            should_stop: self.hook(),
        }
    }

    pub fn vm_settings(self: &Arc<Self>, tracks_crashes: bool) -> pleach_vm::Settings {
        pleach_vm::Settings {
            max_depth: self.limits.max_recursion,
            max_gates: self.limits.max_gates,
            max_unknown_size: self.limits.max_unknown_size,
            max_number_bits: self.limits.max_number_bits,
            max_unfolding: self.limits.max_unfolding,
            tracks_crashes,
            should_stop: self.hook(),
        }
    }
}
