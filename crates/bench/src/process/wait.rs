//! Waits for a child in two steps: for its end, and later for its status and resource usage.
//!
//! Between the two its number stays taken, so it is safe to signal.

use libc::{c_int, pid_t};
use std::io;
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;
use std::time::Duration;

pub struct Usage {
    pub status: ExitStatus,
    pub cpu: Duration,
    pub peak_memory_kib: u64,
    /// A child starts with its parent's peak, so a figure that does not pass that is only a bound.
    pub is_own_peak: bool,
}

pub fn until_exit(child: pid_t) -> io::Result<()> {
    let mut details = std::mem::MaybeUninit::<libc::siginfo_t>::zeroed();
    let flags = libc::WEXITED | libc::WNOWAIT;
    // SAFETY: `details` has room for what `waitid` writes.
    retry(|| unsafe {
        libc::waitid(
            libc::P_PID,
            child as libc::id_t,
            details.as_mut_ptr(),
            flags,
        )
    })
}

pub fn reap(child: pid_t) -> io::Result<Usage> {
    let mut status = 0;
    // SAFETY: `rusage` is all numbers, so zero is a value of it.
    let mut usage: libc::rusage = unsafe { std::mem::zeroed() };
    // SAFETY: both pointers are to live variables of the right types.
    retry(|| unsafe { libc::wait4(child, &mut status, 0, &mut usage) })?;
    let mut parent = usage;
    // SAFETY: the pointer is to a live variable of the right type.
    retry(|| unsafe { libc::getrusage(libc::RUSAGE_SELF, &mut parent) })?;
    let duration = |time: libc::timeval| {
        Duration::from_secs(time.tv_sec as u64) + Duration::from_micros(time.tv_usec as u64)
    };
    let units_per_kib = if cfg!(target_os = "macos") { 1024 } else { 1 };
    Ok(Usage {
        status: ExitStatus::from_raw(status),
        cpu: duration(usage.ru_utime) + duration(usage.ru_stime),
        peak_memory_kib: usage.ru_maxrss as u64 / units_per_kib,
        is_own_peak: usage.ru_maxrss > parent.ru_maxrss,
    })
}

fn retry(mut call: impl FnMut() -> c_int) -> io::Result<()> {
    while call() < 0 {
        let error = io::Error::last_os_error();
        if error.kind() != io::ErrorKind::Interrupted {
            return Err(error);
        }
    }
    Ok(())
}
