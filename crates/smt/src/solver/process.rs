//! A solver's process, and the pipes to it.
//!
//! Nothing here blocks on the solver: two threads do the reading and writing. The process dies when
//! this handle is dropped, and on Linux also when Pleach is killed.

use crate::sexp::{Sexp, SexpReader};
use std::io::{self, BufRead, BufReader, Write};
use std::os::unix::process::CommandExt;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::thread;
use std::time::Duration;

pub struct Process {
    child: Child,
    requests: Sender<String>,
    replies: Receiver<Sexp>,
    /// Whether the reply to what was last sent has come, and is `unsat`.
    pub has_refuted: Arc<AtomicBool>,
}

impl Process {
    pub fn spawn(mut command: Command) -> io::Result<Process> {
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null());
        // A group of its own, so that a wrapper script's children can be ended with it.
        command.process_group(0);
        die_with_parent(&mut command);
        let (requests, to_write) = channel();
        let (read, replies) = channel();
        let (started, start) = channel();
        let has_refuted = Arc::new(AtomicBool::new(false));
        let is_unsat = has_refuted.clone();
        let read = move |reply: Sexp| {
            is_unsat.store(reply.is("unsat"), Ordering::Relaxed);
            read.send(reply).is_ok()
        };
        // The kernel ties the child to the thread that made it, so that must be one that lives as long.
        thread::Builder::new().spawn(move || match start_reading(command, read) {
            Ok((child, input)) => {
                if started.send(Ok(child)).is_ok() {
                    write_requests(input, &to_write);
                }
            }
            Err(error) => drop(started.send(Err(error))),
        })?;
        let child = start.recv().map_err(io::Error::other)??;
        Ok(Process {
            child,
            requests,
            replies,
            has_refuted,
        })
    }

    /// If the solver has died, that shows when its reply is awaited.
    pub fn send(&self, text: String) {
        self.has_refuted.store(false, Ordering::Relaxed);
        drop(self.requests.send(text));
    }

    pub fn receive(&self, patience: Duration) -> Result<Sexp, RecvTimeoutError> {
        self.replies.recv_timeout(patience)
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // SAFETY: `kill` touches no memory. The child has not been waited for, so its group is still its own.
        unsafe { libc::kill(-(self.child.id() as libc::pid_t), libc::SIGKILL) };
        drop(self.child.wait());
    }
}

#[cfg(target_os = "linux")]
fn die_with_parent(command: &mut Command) {
    let parent = std::process::id();
    // SAFETY: the closure runs between `fork` and `exec`, and makes only async-signal-safe calls.
    unsafe {
        command.pre_exec(move || {
            libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
            if libc::getppid() as u32 != parent {
                libc::_exit(1);
            }
            Ok(())
        });
    }
}

/// Elsewhere the solver ends when it next finds its input closed.
#[cfg(not(target_os = "linux"))]
fn die_with_parent(_command: &mut Command) {}

fn start_reading(
    mut command: Command,
    deliver: impl Fn(Sexp) -> bool + Send + 'static,
) -> io::Result<(Child, ChildStdin)> {
    let mut child = command.spawn()?;
    let (input, output) = child
        .stdin
        .take()
        .zip(child.stdout.take())
        .ok_or(io::ErrorKind::BrokenPipe)?;
    thread::Builder::new().spawn(move || read_replies(output, deliver))?;
    Ok((child, input))
}

fn write_requests(mut input: ChildStdin, requests: &Receiver<String>) {
    // SAFETY: the set is initialised by `sigemptyset` before use, and only this thread's mask changes.
    // Writing to a dead solver must not end a program that lets SIGPIPE through.
    unsafe {
        let mut signals = std::mem::zeroed();
        libc::sigemptyset(&mut signals);
        libc::sigaddset(&mut signals, libc::SIGPIPE);
        libc::pthread_sigmask(libc::SIG_BLOCK, &signals, std::ptr::null_mut());
    }
    for request in requests {
        drop(input.write_all(request.as_bytes()));
    }
}

/// `deliver` says whether anyone still listens.
fn read_replies(output: ChildStdout, deliver: impl Fn(Sexp) -> bool) {
    let mut output = BufReader::new(output);
    let mut text = String::new();
    let mut reader = SexpReader::new(usize::MAX);
    while output.read_line(&mut text).is_ok_and(|length| length > 0) {
        loop {
            match reader.next(&text, false).map(|reply| reply.map(&deliver)) {
                Ok(Some(true)) => {}
                Ok(None) => break,
                _ => return,
            }
        }
    }
}
