//! Turns Ctrl-C and SIGTERM into a cancellation, so that a run ends with what it has.

use pleach::Cancel;
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::low_level;

pub fn listen() -> Cancel {
    let cancel = Cancel::default();
    for signal in [SIGINT, SIGTERM] {
        let cancel = cancel.clone();
        // SAFETY: the handler only stores to an atomic. If it cannot be set, the default one ends the run.
        let _ = unsafe { low_level::register(signal, move || cancel.cancel()) };
    }
    cancel
}
