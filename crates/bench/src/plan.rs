//! A manifest with every glob, table and crossing worked out: the commands to run.
//!
//! Paths are relative to the manifest's directory, so a log is valid in any copy of it.

use crate::answer::Answer;
use crate::error::Error;
use crate::journal::Stamp;
use crate::record::FORMAT_VERSION;
use std::collections::BTreeSet;
use std::path::PathBuf;
use std::time::Duration;

pub struct Plan {
    pub title: String,
    /// Absolute. Every command runs here.
    pub directory: PathBuf,
    pub repeats: u32,
    /// The columns of the table.
    pub contenders: Vec<String>,
    pub baseline: String,
    /// The rows of the table.
    pub instances: Vec<Instance>,
    /// The programs and parameter files.
    pub files: BTreeSet<String>,
}

pub struct Instance {
    pub name: String,
    pub expected: Expected,
    pub limits: Limits,
    pub entries: Vec<Entry>,
}

#[derive(Clone, Debug)]
pub enum Expected {
    /// However many answers there are. `Answer::Unknown` expects nothing.
    Every(Answer),
    InOrder(Vec<Answer>),
}

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub time: Duration,
    pub memory_kib: u64,
}

/// How one contender runs one instance. `{seed}` is still to be filled in.
pub struct Entry {
    pub contender: String,
    /// Whether `command` is the arguments of Pleach, and not a whole command.
    pub is_pleach: bool,
    pub command: Vec<String>,
    /// A command that is not measured, whose output is this one's input. Empty for none.
    pub input: Vec<String>,
}

impl Plan {
    /// Covers whatever could change a result, but not the number of repeats, which may grow.
    pub fn stamp(&self) -> Result<Stamp, Error> {
        let mut parts = Vec::new();
        for instance in &self.instances {
            let expected: Vec<String> = match &instance.expected {
                Expected::Every(answer) => vec![answer.to_string()],
                Expected::InOrder(answers) => answers.iter().map(Answer::to_string).collect(),
            };
            let Limits { time, memory_kib } = instance.limits;
            let row = serde_json::json!([instance.name, expected, time, memory_kib]);
            parts.push(row.to_string());
            for entry in &instance.entries {
                let cell = serde_json::json!([entry.contender, entry.command, entry.input]);
                parts.push(cell.to_string());
            }
        }
        for file in &self.files {
            let path = self.directory.join(file);
            if path.is_file() {
                let bytes = std::fs::read(&path).map_err(|cause| Error::read(&path, cause))?;
                parts.push(Stamp::new(FORMAT_VERSION, [bytes]).fingerprint);
            }
        }
        Ok(Stamp::new(FORMAT_VERSION, parts))
    }
}
