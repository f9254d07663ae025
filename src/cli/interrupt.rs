//! Turns Ctrl-C and SIGTERM into a cancellation, so that a run ends with what it has.

use super::{Exit, watchdog};
use pleach::Cancel;
use signal_hook::consts::{SIGABRT, SIGALRM, SIGINT, SIGTERM, SIGXFSZ};
use signal_hook::low_level;

pub fn listen() -> Cancel {
    let cancel = Cancel::default();
    for signal in [SIGINT, SIGTERM] {
        let cancel = cancel.clone();
        on(signal, move || {
            if !cancel.is_cancelled() {
                watchdog::set_alarm();
            }
            cancel.cancel();
        });
    }
    on(SIGALRM, || watchdog::exit_at_once(Exit::Undecided));
    // A panic cannot unwind through generated code, and aborts instead.
    on(SIGABRT, || watchdog::crashed());
    // A write beyond `ulimit -f` then fails like one to a full disk.
    on(SIGXFSZ, || {});
    cancel
}

fn on(signal: i32, handler: impl Fn() + Send + Sync + 'static) {
    // SAFETY: the handlers above only use atomics, `alarm`, `nanosleep` and `_exit`.
    // If one cannot be set, the default one ends the run.
    let _ = unsafe { low_level::register(signal, handler) };
}
