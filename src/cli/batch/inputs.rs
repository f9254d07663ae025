//! The parameters of a batch, one at a time: files, folders, JSON Lines and stdin.
//!
//! The order depends on the arguments and the names of files alone, as shards need it to.

use pleach::{Error, ErrorKind, JsonLines, Parameter};
use sha2::{Digest, Sha256};
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};

const STDIN: &str = "-";

pub struct Input {
    /// The path, or `path:line`.
    pub id: String,
    content: Content,
}

enum Content {
    File(PathBuf),
    Json(String),
    Unreadable(Error),
}

impl Input {
    pub fn parameter(&self) -> Result<Parameter, Error> {
        match &self.content {
            Content::File(path) => Ok(Parameter::file(path)),
            Content::Json(text) => Ok(Parameter::json(text).named(&self.id)),
            Content::Unreadable(error) => Err(error.clone()),
        }
    }

    /// Tells this parameter from another with the same id. A file that cannot be read counts as empty.
    pub fn digest(&self) -> String {
        let mut hasher = Sha256::new();
        match &self.content {
            Content::Json(text) => hasher.update(text),
            Content::File(path) if path.is_file() => {
                _ = File::open(path).and_then(|mut file| io::copy(&mut file, &mut hasher));
            }
            Content::File(_) | Content::Unreadable(_) => {}
        }
        let mut digest = format!("{:x}", hasher.finalize());
        digest.truncate(16);
        digest
    }
}

pub struct Inputs {
    /// The paths still to come, the next one last.
    paths: Vec<PathBuf>,
    lines: Option<(PathBuf, JsonLines<Box<dyn BufRead + Send>>)>,
    /// The canonical paths of files that are no parameters, even if they lie in a folder of them.
    left_out: Vec<PathBuf>,
    max_line_length: u64,
}

fn is_json_lines(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    path.as_os_str() == STDIN
        || ["jsonl", "ndjson"]
            .iter()
            .any(|known| extension.eq_ignore_ascii_case(known))
}

/// Whether the paths can be read a second time, as a pipe cannot.
pub fn can_be_counted(paths: &[PathBuf]) -> bool {
    let is_lasting = |path: &PathBuf| path.is_file() || path.is_dir();
    paths
        .iter()
        .all(|path| path.as_os_str() != STDIN && is_lasting(path))
}

impl Inputs {
    pub fn new(paths: &[PathBuf], left_out: &[&Path], max_line_length: u64) -> Inputs {
        Inputs {
            paths: paths.iter().rev().cloned().collect(),
            lines: None,
            left_out: left_out
                .iter()
                .flat_map(|path| path.canonicalize())
                .collect(),
            max_line_length,
        }
    }

    /// Adds a folder's files and folders by name, apart from hidden ones and editors' backups.
    fn enter(&mut self, folder: &Path) -> io::Result<()> {
        let canonical = folder.canonicalize()?;
        let mut paths = Vec::new();
        for entry in folder.read_dir()? {
            let entry = entry?;
            let name = entry.file_name();
            let bytes = name.as_encoded_bytes();
            let is_hidden = bytes.starts_with(b".") || bytes.ends_with(b"~");
            // A link to a folder could lead in a circle.
            let leads_to_folder = entry.file_type()?.is_symlink() && entry.path().is_dir();
            if !is_hidden && !leads_to_folder && !self.left_out.contains(&canonical.join(&name)) {
                paths.push(entry.path());
            }
        }
        paths.sort_unstable();
        self.paths.extend(paths.into_iter().rev());
        Ok(())
    }

    fn open(&mut self, path: &Path) -> io::Result<()> {
        let reader: Box<dyn BufRead + Send> = if path.as_os_str() == STDIN {
            Box::new(BufReader::new(io::stdin()))
        } else {
            Box::new(BufReader::new(File::open(path)?))
        };
        self.lines = Some((
            path.to_owned(),
            JsonLines::new(reader, self.max_line_length),
        ));
        Ok(())
    }

    fn next_line(&mut self) -> Option<Input> {
        let (path, mut lines) = self.lines.take()?;
        let (number, text) = lines.next()?;
        let id = format!("{}:{number}", path.display());
        self.lines = Some((path, lines));
        let content = text.map_or_else(Content::Unreadable, Content::Json);
        Some(Input { id, content })
    }
}

impl Iterator for Inputs {
    type Item = Input;

    fn next(&mut self) -> Option<Input> {
        loop {
            if let Some(input) = self.next_line() {
                return Some(input);
            }
            let path = self.paths.pop()?;
            let id = path.display().to_string();
            let opened = if id != STDIN && path.is_dir() {
                self.enter(&path)
            } else if is_json_lines(&path) {
                self.open(&path)
            } else {
                let content = Content::File(path);
                return Some(Input { id, content });
            };
            if let Err(cause) = opened {
                let error = Error::new(ErrorKind::Io, format!("cannot read `{id}`: {cause}"));
                let content = Content::Unreadable(error);
                return Some(Input { id, content });
            }
        }
    }
}
