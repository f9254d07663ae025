//! A process group that does not outlive the harness, even if the harness is killed outright.
//!
//! Its leader is a shell that waits for a pipe from the harness to close, then kills the group.
//! Neither it nor the command is reaped before the last signal, so their numbers cannot be reused.

use super::family;
use libc::{c_int, pid_t};
use std::io::{self, Read};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Stdio};

const WATCHDOG: &str = "trap '' TERM; echo; read -r nothing; kill -s KILL 0";

pub struct Group {
    watchdog: Child,
    command: Option<pid_t>,
}

impl Group {
    pub fn new() -> io::Result<Group> {
        let mut shell = Command::new("/bin/sh");
        shell.args(["-c", WATCHDOG]).process_group(0);
        shell
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null());
        let mut group = Group {
            watchdog: shell.spawn()?,
            command: None,
        };
        // Once the shell has spoken it is idle, and does not compete with the command.
        if let Some(mut greeting) = group.watchdog.stdout.take() {
            greeting.read_exact(&mut [0])?;
        }
        Ok(group)
    }

    /// Starts the group's one command. The caller reaps it, after dropping the group.
    pub fn spawn(&mut self, command: &mut Command) -> io::Result<pid_t> {
        let process = command.process_group(self.id()).spawn()?.id() as pid_t;
        self.command = Some(process);
        Ok(process)
    }

    pub fn resident_kib(&self) -> u64 {
        self.members()
            .iter()
            .map(|member| member.resident_kib)
            .sum()
    }

    /// Signals the group, and also any descendant that has left it, as `timeout` does.
    pub fn signal(&self, signal: c_int) {
        let strays = self
            .members()
            .into_iter()
            .filter(|member| member.group != self.id());
        for target in strays.map(|member| member.id).chain([-self.id()]) {
            // SAFETY: `kill` touches no memory. A target that has already ended is no error here.
            unsafe { libc::kill(target, signal) };
        }
    }

    fn id(&self) -> pid_t {
        self.watchdog.id() as pid_t
    }

    fn members(&self) -> Vec<family::Member> {
        self.command
            .map_or(Vec::new(), |command| family::of(command, self.id()))
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        self.signal(libc::SIGKILL);
        _ = self.watchdog.wait();
    }
}
