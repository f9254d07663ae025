//! Answers go to stdout, a whole line at a time, and everything else to stderr.

use super::Exit;
use super::report::{Line, Status};
use pleach::{Error, ErrorKind, Message};
use std::fmt::Display;
use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::os::fd::AsRawFd;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// The real stdout. Whatever a solver prints to the standard one ends up on stderr.
#[derive(Clone)]
pub struct Output(Arc<Mutex<Stream>>);

struct Stream {
    file: File,
    has_written: bool,
    last_words: LastWords,
}

/// What to write, and how to exit, if the watchdog has to end the run with this error.
pub type LastWords = Box<dyn Fn(&Error) -> (Vec<String>, Exit) + Send>;

pub fn write_error(error: io::Error) -> Error {
    Error::new(ErrorKind::Io, format!("cannot write the output: {error}"))
}

impl Output {
    pub fn reserve(is_json: bool) -> Result<Output, Error> {
        let last_words = Box::new(move |error: &Error| {
            tell_failure(error);
            let line = Line::default().status(&Status::Failed(error.clone()));
            (
                Vec::from_iter(is_json.then(|| line.to_string())),
                Exit::of(error),
            )
        });
        Ok(Output(Arc::new(Mutex::new(Stream {
            file: pleach_sat::solver::reserve_stdout().map_err(write_error)?,
            has_written: false,
            last_words,
        }))))
    }

    fn stream(&self) -> MutexGuard<'_, Stream> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn is_terminal(&self) -> bool {
        self.stream().file.is_terminal()
    }

    /// Writes a line at once. If the reader has gone, as `head` does, the process ends quietly.
    pub fn line(&mut self, text: impl Display) -> Result<(), Error> {
        let line = format!("{text}\n");
        self.stream().write(&line)
    }

    /// Writes a file's whole content, which need not be text.
    pub fn bytes(&mut self, content: &[u8]) -> Result<(), Error> {
        self.stream().write(content)
    }

    /// Writes lines and sets the last words in one step, so that the two always agree.
    pub fn advance(&mut self, lines: &[String], last_words: LastWords) -> Result<(), Error> {
        let text = joined(lines);
        let mut stream = self.stream();
        stream.last_words = last_words;
        stream.write(&text)
    }

    /// Writes the last lines of a run whose outcome is settled.
    pub fn close(&mut self, lines: &[String], exit: Exit) -> Result<Exit, Error> {
        self.advance(lines, Box::new(move |_| (Vec::new(), exit)))?;
        Ok(exit)
    }

    /// Writes the last words, and lets no other line follow them.
    pub fn end(&self, error: &Error) -> Exit {
        let mut stream = self.stream();
        let (lines, exit) = (stream.last_words)(error);
        let written = stream.write(joined(&lines));
        std::mem::forget(stream);
        written
            .inspect_err(|error| tell(error.message()))
            .map_or(Exit::BadInput, |()| exit)
    }

    /// Whether a reader such as `head` has taken what it wanted and gone.
    pub fn has_lost_its_reader(&self) -> bool {
        let Ok(stream) = self.0.try_lock() else {
            return false;
        };
        let mut request = libc::pollfd {
            fd: stream.file.as_raw_fd(),
            events: 0,
            revents: 0,
        };
        // SAFETY: `request` is one valid entry, and the call does not wait.
        unsafe { libc::poll(&mut request, 1, 0) };
        stream.has_written && request.revents & libc::POLLERR != 0
    }
}

impl Stream {
    fn write(&mut self, text: impl AsRef<[u8]>) -> Result<(), Error> {
        self.has_written |= !text.as_ref().is_empty();
        match self.file.write_all(text.as_ref()) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                super::watchdog::exit_at_once(Exit::Yes)
            }
            written => written.map_err(write_error),
        }
    }
}

fn joined(lines: &[String]) -> String {
    lines.iter().flat_map(|line| [line, "\n"]).collect()
}

/// Writes a line to stderr. There is nowhere to report a failure to.
pub fn remark(text: impl Display) {
    let _ = writeln!(io::stderr(), "{text}");
}

pub fn wants_colour() -> bool {
    io::stderr().is_terminal()
        && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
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
