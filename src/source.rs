//! Source files, and the modules that they import.

use crate::error::{Error, ErrorKind};
use crate::watch::Watch;
use pleach_front::{Frontend, text};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// A Haskell module.
#[derive(Clone, Debug)]
pub struct Source(Origin);

#[derive(Clone, Debug)]
enum Origin {
    File(PathBuf),
    Text { name: String, text: String },
}

impl Source {
    /// A `.hs` or `.lhs` file, read when it is compiled. Its imports are sought beside it.
    pub fn from_file(path: impl Into<PathBuf>) -> Source {
        Source(Origin::File(path.into()))
    }

    /// A module that imports only the built-in library. Messages call it `name`.
    pub fn from_text(name: impl Into<String>, text: impl Into<String>) -> Source {
        Source(Origin::Text {
            name: name.into(),
            text: text.into(),
        })
    }

    pub(crate) fn load(&self, watch: &Arc<Watch>) -> Result<Frontend, Error> {
        let limit = watch.limits.max_file_size;
        let (name, text, folders) = match &self.0 {
            Origin::File(path) => (
                path.display().to_string(),
                read_haskell(path, limit)?,
                search_folders(path),
            ),
            Origin::Text { name, text } => (name.clone(), text.clone(), Vec::new()),
        };
        let mut find_module = |module: &str| {
            let candidates = folders.iter().flat_map(|folder| {
                ["hs", "lhs", "HS", "LHS"].map(|extension| {
                    folder
                        .join(module.replace('.', "/"))
                        .with_extension(extension)
                })
            });
            let Some(path) = candidates.into_iter().find(|path| path.is_file()) else {
                return Ok(None);
            };
            let text =
                read_haskell(&path, limit).map_err(|error| error.message().summary().to_owned())?;
            Ok(Some((path.display().to_string(), text)))
        };
        Frontend::load(&name, &text, &mut find_module, &watch.front_limits())
            .map_err(|rejected| watch.rejection(&rejected.diagnostics, &rejected.sources))
    }
}

/// The file's folder, then those above it that could be the root of a hierarchy such as `Puzzle.Grid`.
fn search_folders(file: &Path) -> Vec<PathBuf> {
    let mut folders = vec![file.parent().unwrap_or(Path::new("")).to_owned()];
    let mut folder = std::path::absolute(file).unwrap_or_default();
    while folder.pop()
        && folder
            .file_name()
            .is_some_and(|name| name.to_string_lossy().starts_with(char::is_uppercase))
    {
        folders.extend(folder.parent().map(Path::to_owned));
    }
    folders
}

pub(crate) fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension()
        .is_some_and(|actual| actual.eq_ignore_ascii_case(extension))
}

fn read_haskell(path: &Path, limit: u64) -> Result<String, Error> {
    let text = read_text(path, limit)?;
    Ok(if has_extension(path, "lhs") {
        text::unliterate(&text)
    } else {
        text
    })
}

/// A file's text, in whichever encoding it was saved.
pub(crate) fn read_text(path: &Path, limit: u64) -> Result<String, Error> {
    let failure = |kind, reason: String| {
        Error::new(kind, format!("cannot read `{}`: {reason}", path.display()))
    };
    // Spans are 32 bits wide, and decoding can double the length.
    let limit = limit.min(u64::from(u32::MAX / 2));
    let mut bytes = Vec::new();
    let read =
        std::fs::File::open(path).and_then(|file| file.take(limit + 1).read_to_end(&mut bytes));
    read.map_err(|error| failure(ErrorKind::Io, error.to_string()))?;
    if bytes.len() as u64 > limit {
        return Err(failure(
            ErrorKind::Limit,
            format!("it is larger than the limit of {limit} bytes, which `--max-file-size` raises"),
        ));
    }
    text::decode(&bytes).map_err(|reason| failure(ErrorKind::Input, reason))
}
