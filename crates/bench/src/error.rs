//! What stops a benchmark as a whole. A run that fails is a result, not one of these.

use crate::journal::JournalError;
use pleach_front::diagnostic::Diagnostic;
use pleach_front::source::SourceMap;
use std::io;
use std::path::{Path, PathBuf};

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("cannot read `{}`: {cause}", path.display())]
    Read { path: PathBuf, cause: String },
    #[error("cannot write `{}`: {cause}", path.display())]
    Write { path: PathBuf, cause: io::Error },
    /// A mistake in the manifest. [`Diagnostic::render`] shows it in its place.
    #[error("{}{}", place(diagnostic, sources), diagnostic.message)]
    Manifest {
        diagnostic: Box<Diagnostic>,
        sources: SourceMap,
    },
    #[error("no instance has `{0}` in its name")]
    NothingSelected(String),
    #[error(transparent)]
    Journal(#[from] JournalError),
    #[error("cannot supervise a run: {0}")]
    Supervise(#[from] io::Error),
}

impl Error {
    pub(crate) fn read(path: &Path, cause: impl ToString) -> Error {
        Error::Read {
            path: path.to_owned(),
            cause: cause.to_string(),
        }
    }
}

fn place(diagnostic: &Diagnostic, sources: &SourceMap) -> String {
    let first = diagnostic.labels.first();
    first.map_or(String::new(), |(span, _)| {
        format!("{}: ", sources.place(*span))
    })
}

/// A text file's contents, however it was saved.
pub(crate) fn read_text(path: &Path) -> Result<String, Error> {
    let bytes = std::fs::read(path).map_err(|cause| Error::read(path, cause))?;
    pleach_front::text::decode(&bytes).map_err(|cause| Error::read(path, cause))
}
