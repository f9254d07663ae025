//! Answers go to stdout, a whole line at a time, and everything else to stderr.

use pleach::{Error, ErrorKind, Message};
use std::fs::File;
use std::io::{self, IsTerminal, Write};

/// The real stdout. Whatever a solver prints to the standard one ends up on stderr.
pub struct Output(File);

fn write_error(error: io::Error) -> Error {
    Error::new(ErrorKind::Io, format!("cannot write the output: {error}"))
}

impl Output {
    pub fn reserve() -> Result<Output, Error> {
        pleach_sat::solver::reserve_stdout()
            .map(Output)
            .map_err(write_error)
    }

    /// Writes a line at once. If the reader has gone, as `head` does, the process ends quietly.
    pub fn line(&mut self, text: impl std::fmt::Display) -> Result<(), Error> {
        match self.0.write_all(format!("{text}\n").as_bytes()) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => std::process::exit(0),
            written => written.map_err(write_error),
        }
    }
}

/// Writes a line to stderr. There is nowhere to report a failure to.
pub fn remark(text: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{text}");
}

pub fn wants_colour() -> bool {
    io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

pub fn tell(message: &Message) {
    if wants_colour() {
        remark(message.coloured())
    } else {
        remark(message)
    }
}

/// Reports why a search has no answer. If its question is merely left open, that is said first.
pub fn tell_failure(error: &Error) {
    if error.kind().is_undecided() {
        remark("unknown");
    }
    tell(error.message());
}
