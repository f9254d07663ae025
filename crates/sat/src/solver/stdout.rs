//! Keeps what solvers print away from the answers.
//!
//! A C library writes to file descriptor 1 whatever Rust does, so that descriptor must move.

use std::fs::File;
use std::io::{self, Write};
use std::os::fd::AsFd;

/// Returns the process's real standard output, and points descriptor 1 at standard error.
///
/// Call it once, before a solver is loaded. From then on `println!` goes to standard error too.
pub fn reserve_stdout() -> io::Result<File> {
    let mut stdout = io::stdout().lock();
    stdout.flush()?;
    let reserved = stdout.as_fd().try_clone_to_owned()?;
    // SAFETY: descriptor 1 stays open throughout, and only its destination changes.
    if unsafe { libc::dup2(libc::STDERR_FILENO, libc::STDOUT_FILENO) } < 0 {
        return Err(io::Error::last_os_error());
    }
    Ok(File::from(reserved))
}
