//! An append-only file of results in JSON Lines, which survives being killed at any moment.
//!
//! There is no header. Every line is a result, and opens with the fields `version` and
//! `fingerprint`, so the files of several shards can be joined with `cat`. A line is one `write`.
//! Nothing is ever cut from a file but an unfinished last line that this same job began.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use std::fs::{File, TryLockError};
use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};

/// Says which job a line belongs to.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stamp {
    /// The version of the line format.
    pub version: u32,
    pub fingerprint: String,
}

impl Stamp {
    /// `parts` is everything that decides the results: the program's text, options and so on.
    pub fn new(version: u32, parts: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Stamp {
        let mut hasher = Sha256::new();
        for part in parts {
            hasher.update((part.as_ref().len() as u64).to_le_bytes());
            hasher.update(part);
        }
        let mut fingerprint = format!("{:x}", hasher.finalize());
        fingerprint.truncate(16);
        Stamp {
            version,
            fingerprint,
        }
    }

    /// The line for a result, newline included. `object` is the text of a JSON object on one
    /// line, with at least one field.
    pub fn line(&self, object: &str) -> String {
        let fields = object
            .trim()
            .strip_prefix('{')
            .expect("a result is a JSON object");
        format!("{}{fields}\n", self.opening())
    }

    fn opening(&self) -> String {
        let Stamp {
            version,
            fingerprint,
        } = self;
        format!(r#"{{"version":{version},"fingerprint":"{fingerprint}","#)
    }
}

#[derive(Debug, thiserror::Error)]
#[error("`{}` {problem}", path.display())]
pub struct JournalError {
    pub path: PathBuf,
    pub problem: Problem,
}

#[derive(Debug, thiserror::Error)]
pub enum Problem {
    #[error("is not empty; continue it with --resume, or remove it, or name another file")]
    Exists,
    #[error("is being written by another process; give each shard a file of its own")]
    Busy,
    #[error("was written for other input or other options (line {line}); name another file")]
    OtherJob { line: usize },
    #[error("is in format version {found}, and this Pleach writes {expected}; name another file")]
    OtherVersion { found: u32, expected: u32 },
    #[error("cannot be resumed: line {line} is not a result of this command")]
    Damaged { line: usize },
    #[error("cannot be written: {0}")]
    Io(#[from] io::Error),
}

/// A results file, open for appending and locked against other writers.
#[derive(Debug)]
pub struct Journal {
    path: PathBuf,
    file: File,
    stamp: Stamp,
}

impl Journal {
    /// Opens or creates the file. One that is not empty is refused, unless `resume` is set: then
    /// each result in it is passed to `on_result`, as any type with the fields that matter.
    pub fn open<Finished: DeserializeOwned>(
        path: &Path,
        stamp: Stamp,
        resume: bool,
        on_result: impl FnMut(Finished),
    ) -> Result<Journal, JournalError> {
        let path = path.to_owned();
        match open_file(&path, &stamp, resume, on_result) {
            Ok(file) => Ok(Journal { path, file, stamp }),
            Err(problem) => Err(JournalError { path, problem }),
        }
    }

    /// Appends a result, as [`Stamp::line`] takes it. Once this returns, no kill can lose it.
    pub fn append(&mut self, object: &str) -> Result<(), JournalError> {
        let written = self.file.write_all(self.stamp.line(object).as_bytes());
        written.map_err(|cause| self.failure(cause))
    }

    /// Waits for the disk. Network file systems may report a full one only now.
    pub fn finish(self) -> Result<(), JournalError> {
        let is_regular = self
            .file
            .metadata()
            .is_ok_and(|metadata| metadata.is_file());
        match is_regular {
            true => self.file.sync_data().map_err(|cause| self.failure(cause)),
            false => Ok(()),
        }
    }

    fn failure(&self, cause: io::Error) -> JournalError {
        JournalError {
            path: self.path.clone(),
            problem: cause.into(),
        }
    }
}

impl Drop for Journal {
    fn drop(&mut self) {
        // Closing is not enough while another thread's half-started child holds a copy.
        _ = self.file.unlock();
    }
}

fn open_file<Finished: DeserializeOwned>(
    path: &Path,
    stamp: &Stamp,
    resume: bool,
    on_result: impl FnMut(Finished),
) -> Result<File, Problem> {
    let file = File::options().append(true).create(true).open(path)?;
    if !file.metadata()?.is_file() {
        return Ok(file);
    }
    // Some cluster file systems have no locks at all, which is no reason to refuse.
    if let Err(TryLockError::WouldBlock) = file.try_lock() {
        return Err(Problem::Busy);
    }
    if file.metadata()?.len() > 0 {
        if !resume {
            return Err(Problem::Exists);
        }
        replay(File::open(path)?, &file, stamp, on_result)?;
    }
    Ok(file)
}

/// Reads the finished results, and leaves the file ending in a newline.
fn replay<Finished: DeserializeOwned>(
    source: File,
    mut file: &File,
    stamp: &Stamp,
    mut on_result: impl FnMut(Finished),
) -> Result<(), Problem> {
    let mut reader = BufReader::new(source);
    let mut bytes = Vec::new();
    let mut start = 0;
    for line in 1.. {
        start += bytes.len() as u64;
        bytes.clear();
        if reader.read_until(b'\n', &mut bytes)? == 0 {
            break;
        }
        let text = bytes
            .strip_prefix("\u{FEFF}".as_bytes())
            .unwrap_or(&bytes)
            .trim_ascii();
        let is_ended = bytes.ends_with(b"\n");
        if text.is_empty() && is_ended {
            continue;
        }
        match serde_json::from_slice::<Stamp>(text) {
            Ok(found) => check(&found, stamp, line)?,
            Err(_) if !is_ended && is_torn(text, stamp) => return Ok(file.set_len(start)?),
            Err(_) => return Err(Problem::Damaged { line }),
        }
        on_result(serde_json::from_slice(text).map_err(|_| Problem::Damaged { line })?);
        if !is_ended {
            return Ok(file.write_all(b"\n")?);
        }
    }
    Ok(())
}

fn check(found: &Stamp, expected: &Stamp, line: usize) -> Result<(), Problem> {
    if found.version != expected.version {
        return Err(Problem::OtherVersion {
            found: found.version,
            expected: expected.version,
        });
    }
    match found == expected {
        true => Ok(()),
        false => Err(Problem::OtherJob { line }),
    }
}

/// Whether `text` is the start of one of this job's lines. A power cut may pad it with zeros.
fn is_torn(text: &[u8], stamp: &Stamp) -> bool {
    let written = text.iter().take_while(|&&byte| byte != 0);
    written
        .zip(stamp.opening().as_bytes())
        .all(|(found, expected)| found == expected)
}
