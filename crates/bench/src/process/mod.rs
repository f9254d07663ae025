//! Runs a command under limits on time and memory, and measures it.
//!
//! The time is taken by a thread that does nothing but wait, so polling the limits costs no
//! accuracy. Output goes to unnamed files, so the command never waits for a reader.

mod family;
mod group;
mod wait;

use crate::plan::Limits;
use group::Group;
use std::fs::File;
use std::io::{self, Read, Seek};
use std::process::{Command, ExitStatus};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

const POLL_INTERVAL: Duration = Duration::from_millis(50);
/// The time between SIGTERM and SIGKILL, in which Pleach prints its statistics.
const GRACE: Duration = Duration::from_millis(500);
const MAX_OUTPUT_BYTES: u64 = 1 << 30;

pub enum Ending {
    Exited(ExitStatus),
    NotStarted(String),
    OutOfTime,
    OutOfMemory,
    TooMuchOutput,
    Stopped,
}

pub struct Finished {
    pub ending: Ending,
    pub wall: Duration,
    pub cpu: Duration,
    pub peak_memory_kib: u64,
    /// Both are positioned at their start.
    pub stdout: File,
    stderr: File,
}

impl Finished {
    /// Why the command failed, in one line, as far as that can be told from outside.
    pub fn complaint(&self) -> String {
        let status = match &self.ending {
            Ending::Exited(status) => status,
            Ending::NotStarted(cause) => return cause.clone(),
            Ending::OutOfTime => return "out of time".to_owned(),
            Ending::OutOfMemory => return "out of memory".to_owned(),
            Ending::TooMuchOutput => return "it printed more than 1 GiB".to_owned(),
            Ending::Stopped => return "stopped".to_owned(),
        };
        let mut start = Vec::new();
        // The status alone will do if this cannot be read.
        _ = (&self.stderr).take(400).read_to_end(&mut start);
        match String::from_utf8_lossy(&start).trim().lines().next() {
            Some(line) => format!("{line} ({status})"),
            None if status.success() => "it printed no answer".to_owned(),
            None => status.to_string(),
        }
    }
}

pub fn supervise(
    mut command: Command,
    limits: Limits,
    should_stop: &dyn Fn() -> bool,
) -> io::Result<Finished> {
    let mut finished = Finished {
        ending: Ending::Stopped,
        wall: Duration::ZERO,
        cpu: Duration::ZERO,
        peak_memory_kib: 0,
        stdout: tempfile::tempfile()?,
        stderr: tempfile::tempfile()?,
    };
    command
        .stdout(finished.stdout.try_clone()?)
        .stderr(finished.stderr.try_clone()?);
    let mut group = Group::new()?;
    let start = Instant::now();
    let process = match group.spawn(&mut command) {
        Ok(process) => process,
        Err(cause) => {
            let program = command.get_program().display();
            finished.ending = Ending::NotStarted(format!("cannot start `{program}`: {cause}"));
            return Ok(finished);
        }
    };
    let (sender, exit) = mpsc::channel();
    let waiter = std::thread::spawn(move || {
        let _closed_on_exit: mpsc::Sender<()> = sender;
        wait::until_exit(process).map(|()| start.elapsed())
    });
    let breach = loop {
        let remaining = limits.time.saturating_sub(start.elapsed());
        if exits_within(&exit, remaining.min(POLL_INTERVAL)) {
            break None;
        }
        finished.peak_memory_kib = finished.peak_memory_kib.max(group.resident_kib());
        if should_stop() {
            break Some(Ending::Stopped);
        } else if finished.peak_memory_kib > limits.memory_kib {
            break Some(Ending::OutOfMemory);
        } else if start.elapsed() >= limits.time {
            group.signal(libc::SIGTERM);
            exits_within(&exit, GRACE);
            break Some(Ending::OutOfTime);
        } else if length(&finished.stdout) + length(&finished.stderr) > MAX_OUTPUT_BYTES {
            break Some(Ending::TooMuchOutput);
        }
    };
    drop(group);
    finished.wall = waiter.join().expect("waiting does not panic")?;
    let usage = wait::reap(process)?;
    finished.cpu = usage.cpu;
    if usage.is_own_peak {
        finished.peak_memory_kib = finished.peak_memory_kib.max(usage.peak_memory_kib);
    }
    finished.ending = match breach {
        Some(ending) => ending,
        None if finished.peak_memory_kib > limits.memory_kib => Ending::OutOfMemory,
        None if finished.wall > limits.time => Ending::OutOfTime,
        None => Ending::Exited(usage.status),
    };
    if finished.peak_memory_kib == 0 {
        finished.peak_memory_kib = usage.peak_memory_kib;
    }
    finished.stdout.rewind()?;
    finished.stderr.rewind()?;
    Ok(finished)
}

fn exits_within(exit: &Receiver<()>, time: Duration) -> bool {
    exit.recv_timeout(time) != Err(RecvTimeoutError::Timeout)
}

fn length(file: &File) -> u64 {
    file.metadata().map_or(0, |metadata| metadata.len())
}
