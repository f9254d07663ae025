//! The library's one error type, and the messages that it carries.

use pleach_front::diagnostic::{Diagnostic, Severity};
use pleach_front::source::SourceMap;
use std::fmt;

/// Why there is no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The program, a parameter or an option is wrong.
    Input,
    /// A file could not be read or written.
    Io,
    /// The solver gave up, or gave a wrong model.
    Solver,
    /// The time ran out.
    Timeout,
    /// The memory ran out.
    Memory,
    /// The run was [cancelled](crate::Cancel).
    Cancelled,
    /// Some other limit or bound cut the work short.
    Limit,
    /// Pleach found a fault in itself.
    Internal,
}

impl ErrorKind {
    /// Whether the question was fine, and is merely left open.
    pub fn is_undecided(self) -> bool {
        !matches!(self, ErrorKind::Input | ErrorKind::Io)
    }
}

/// One or more errors or warnings, with the source lines that they point to.
#[derive(Clone, Debug)]
pub struct Message {
    summary: String,
    plain: String,
    coloured: String,
}

impl Message {
    pub(crate) fn new(diagnostics: &[Diagnostic], sources: &SourceMap) -> Message {
        let render = |colour| {
            diagnostics
                .iter()
                .map(|diagnostic| diagnostic.render(sources, colour))
                .collect::<Vec<_>>()
                .join("\n\n")
        };
        let summaries = diagnostics
            .iter()
            .map(|diagnostic| match diagnostic.labels.first() {
                Some((span, label)) if label.is_empty() => {
                    format!("{}: {}", sources.place(*span), diagnostic.message)
                }
                Some((span, label)) => {
                    format!("{}: {} ({label})", sources.place(*span), diagnostic.message)
                }
                None => diagnostic.message.clone(),
            });
        let helps = diagnostics.iter().map(|diagnostic| {
            diagnostic
                .help
                .iter()
                .map(|help| format!("; {help}"))
                .collect::<String>()
        });
        let summary = summaries
            .zip(helps)
            .map(|(summary, help)| summary + &help)
            .collect::<Vec<_>>()
            .join("\n");
        Message {
            summary,
            plain: render(false),
            coloured: render(true),
        }
    }

    /// A line for each problem, with its place but without the source.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// The whole text with terminal colours. `Display` gives it without.
    pub fn coloured(&self) -> &str {
        &self.coloured
    }
}

impl fmt::Display for Message {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.plain)
    }
}

/// A failure, or a search that ended without an answer.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: Message,
}

impl Error {
    /// An error that points to no place.
    pub fn new(kind: ErrorKind, text: impl Into<String>) -> Error {
        Error::located(kind, Diagnostic::error(text), &SourceMap::default())
    }

    pub(crate) fn located(kind: ErrorKind, diagnostic: Diagnostic, sources: &SourceMap) -> Error {
        Error {
            kind,
            message: Message::new(&[diagnostic], sources),
        }
    }

    pub(crate) fn from_diagnostics(diagnostics: &[Diagnostic], sources: &SourceMap) -> Error {
        let is_limit = diagnostics
            .iter()
            .any(|diagnostic| diagnostic.severity == Severity::Limit);
        Error {
            kind: if is_limit {
                ErrorKind::Limit
            } else {
                ErrorKind::Input
            },
            message: Message::new(diagnostics, sources),
        }
    }

    /// What sort of error it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// What to tell the user.
    pub fn message(&self) -> &Message {
        &self.message
    }
}
