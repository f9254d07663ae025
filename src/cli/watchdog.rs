//! Ends a run that cannot end itself: it is stuck in one long step, out of memory, or has crashed.
//!
//! Every phase polls the limits, so this is a last resort. A thread that is in trouble only raises
//! a flag and waits. The watchdog's own thread does the talking, between two whole lines of output.

use super::Exit;
use super::output::Output;
use pleach::{Error, ErrorKind, Limits};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, OnceLock};
use std::time::{Duration, Instant};

const POLL_INTERVAL: Duration = Duration::from_millis(50);
/// How long a run has to notice a limit by itself.
const GRACE: Duration = Duration::from_millis(700);
/// The same for a command that adds up a large report after it has stopped.
const GRACE_FOR_A_REPORT: Duration = Duration::from_secs(4);
/// The last words may block, as on a pipe that nobody reads.
const LAST_WORDS_SECONDS: u32 = 5;
/// Held back, so that the last words can be put together when memory has run out.
const BALLAST_BYTES: usize = 8 << 20;

static LIMITS: Mutex<Option<Limits>> = Mutex::new(None);
static IS_OUT_OF_MEMORY: AtomicBool = AtomicBool::new(false);
static HAS_CRASHED: AtomicBool = AtomicBool::new(false);
static OWES_A_REPORT: AtomicBool = AtomicBool::new(false);
static FIRST_PANIC: OnceLock<String> = OnceLock::new();

pub fn start(output: Output) {
    let ballast = std::hint::black_box(Vec::<u8>::with_capacity(BALLAST_BYTES));
    // Without the thread, the phases' own polling is what is left.
    let _ = std::thread::Builder::new()
        .name("watchdog".into())
        .stack_size(256 << 10)
        .spawn(move || keep_watch(&output, ballast));
}

/// From now on, the process does not outlast these limits by more than a moment.
pub fn enforce(limits: Limits) {
    if let Ok(mut enforced) = LIMITS.lock() {
        *enforced = Some(limits);
    }
}

/// Gives the run longer to end by itself after a limit.
pub fn allow_a_report() {
    OWES_A_REPORT.store(true, Ordering::Relaxed);
}

/// Replaces the backtrace of a panic by a message, which is shown if the panic ends the run.
pub fn record_panics() {
    if std::env::var_os("RUST_BACKTRACE").is_some_and(|value| value == "full") {
        return;
    }
    std::panic::set_hook(Box::new(|panic| {
        let text = panic.payload_as_str().unwrap_or("a panic");
        // This is how `stacker` and `std::thread` report that the system has no room for a stack.
        if text.contains("mmap failed") || text.starts_with("failed to spawn thread") {
            out_of_memory();
        }
        let place = panic.location().map(|place| format!(" ({place})"));
        FIRST_PANIC.get_or_init(|| format!("{text}{}", place.unwrap_or_default()));
    }));
}

/// It allocates nothing.
pub extern "C" fn out_of_memory() -> ! {
    hand_over(&IS_OUT_OF_MEMORY)
}

/// It is safe in a signal handler.
pub fn crashed() -> ! {
    hand_over(&HAS_CRASHED)
}

fn hand_over(flag: &AtomicBool) -> ! {
    flag.store(true, Ordering::Release);
    set_alarm();
    loop {
        std::thread::sleep(POLL_INTERVAL);
    }
}

/// Has the process ended soon, whatever its threads are doing. It is safe in a signal handler.
pub fn set_alarm() {
    // SAFETY: `alarm` takes no pointers.
    unsafe { libc::alarm(LAST_WORDS_SECONDS) };
}

/// Ends the process without running destructors, which other threads' data could not survive.
pub fn exit_at_once(exit: Exit) -> ! {
    signal_hook::low_level::exit(exit as i32)
}

fn keep_watch(output: &Output, ballast: Vec<u8>) {
    let mut overdue_since = None;
    loop {
        std::thread::sleep(POLL_INTERVAL);
        if IS_OUT_OF_MEMORY.load(Ordering::Acquire) {
            drop(ballast);
            let text = "the system's memory limit is reached: an allocation failed; \
                        give the process more memory, for example with `ulimit -v`";
            exit_at_once(output.end(&Error::new(ErrorKind::Memory, text)));
        }
        if HAS_CRASHED.load(Ordering::Acquire) {
            exit_at_once(output.end(&crash()));
        }
        let Some(limits) = LIMITS.lock().ok().and_then(|limits| limits.clone()) else {
            continue;
        };
        if output.has_lost_its_reader() {
            exit_at_once(Exit::Yes);
        }
        let grace = if OWES_A_REPORT.load(Ordering::Relaxed) {
            GRACE_FOR_A_REPORT
        } else {
            GRACE
        };
        match limits.check() {
            Ok(()) => overdue_since = None,
            Err(_) if overdue_since.get_or_insert_with(Instant::now).elapsed() < grace => {}
            Err(error) => exit_at_once(output.end(&error)),
        }
    }
}

fn crash() -> Error {
    let text = match FIRST_PANIC.get() {
        Some(panic) => format!("internal error: {panic}; this is a bug in Pleach"),
        None => {
            "internal error: the run was aborted; this is a bug in Pleach or in the solver".into()
        }
    };
    Error::new(ErrorKind::Internal, text + ", so please report it")
}
