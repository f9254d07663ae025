//! Finds the outside solver, and keeps its idle processes for the next obligation.

use super::process::Process;
use std::io;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// What to tell a user who has no solver.
pub const HOW_TO_INSTALL: &str =
    "install z3 or cvc5 (on Debian or Ubuntu, `apt install z3`), or name one with `--smt-solver`";

/// An SMT solver that is installed. Dropping it ends its idle processes.
pub struct Backend {
    program: PathBuf,
    name: String,
    idle: Mutex<Vec<Process>>,
}

fn is_executable(path: &Path) -> bool {
    path.metadata()
        .is_ok_and(|file| file.is_file() && file.permissions().mode() & 0o111 != 0)
}

impl Backend {
    /// The program of this name on the `PATH`, or at this path.
    /// It is spoken to as cvc5 if its name holds `cvc`, and otherwise as z3.
    pub fn named(name: &str) -> Option<Backend> {
        let program = if name.contains('/') {
            Some(PathBuf::from(name)).filter(|path| is_executable(path))?
        } else {
            std::env::split_paths(&std::env::var_os("PATH")?)
                .map(|folder| folder.join(name))
                .find(|path| is_executable(path))?
        };
        let name = program.file_name()?.to_string_lossy().into_owned();
        Some(Backend {
            program,
            name,
            idle: Mutex::default(),
        })
    }

    /// z3 if it is on the `PATH`, else cvc5.
    pub fn installed() -> Option<Backend> {
        Backend::named("z3").or_else(|| Backend::named("cvc5"))
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    fn is_cvc5(&self) -> bool {
        self.name.contains("cvc")
    }

    /// What opens each conversation.
    pub(super) fn preamble(&self) -> String {
        let logic = if self.is_cvc5() {
            "(set-logic ALL)\n"
        } else {
            ""
        };
        format!(
            "(set-option :produce-models true)\n(set-option :produce-unsat-assumptions true)\n{logic}"
        )
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Process>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn acquire(&self) -> io::Result<Process> {
        if let Some(process) = self.idle().pop() {
            return Ok(process);
        }
        let mut command = Command::new(&self.program);
        if self.is_cvc5() {
            command.args(["--lang=smt2", "--incremental", "--strings-exp"]);
        } else {
            command.args(["-in", "-smt2"]);
        }
        Process::spawn(command)
    }

    /// Takes back a process that owes no reply.
    pub(super) fn release(&self, process: Process) {
        process.send("(reset)\n".into());
        self.idle().push(process);
    }
}
