//! Writes the lines of a batch in the order of their inputs, each as soon as its turn comes.

use crate::cli::output::Output;
use indicatif::ProgressBar;
use pleach::{Error, ErrorKind};
use pleach_bench::journal::{Journal, JournalError};
use std::collections::BTreeMap;

/// The bytes of lines that may wait for a slow parameter before the other threads wait too.
const MOST_WAITING: usize = 16 << 20;

pub enum Destination {
    /// With the progress bar, if that is on the same screen.
    Stdout(Output, Option<ProgressBar>),
    File(Journal),
}

pub struct Results {
    /// `None` once it is closed, or has failed.
    destination: Option<Destination>,
    next_place: u64,
    waiting: BTreeMap<u64, String>,
    waiting_bytes: usize,
}

pub fn journal_error(error: JournalError) -> Error {
    Error::new(ErrorKind::Io, error.to_string())
}

impl Destination {
    fn write(&mut self, line: &str) -> Result<(), Error> {
        match self {
            Destination::Stdout(output, Some(bar)) => bar.suspend(|| output.line(line)),
            Destination::Stdout(output, None) => output.line(line),
            Destination::File(journal) => journal.append(line).map_err(journal_error),
        }
    }
}

impl Results {
    pub fn new(destination: Destination) -> Results {
        Results {
            destination: Some(destination),
            next_place: 0,
            waiting: BTreeMap::new(),
            waiting_bytes: 0,
        }
    }

    pub fn add(&mut self, place: u64, line: String) -> Result<(), Error> {
        let Some(destination) = &mut self.destination else {
            return Ok(());
        };
        self.waiting_bytes += line.len();
        self.waiting.insert(place, line);
        while let Some(line) = self.waiting.remove(&self.next_place) {
            self.next_place += 1;
            self.waiting_bytes -= line.len();
            if let Err(error) = destination.write(&line) {
                // Another line after half of this one would damage the file.
                self.destination = None;
                return Err(error);
            }
        }
        Ok(())
    }

    pub fn is_backed_up(&self) -> bool {
        self.waiting_bytes > MOST_WAITING
    }

    /// Writes what still waits for a line that will not come.
    pub fn close(&mut self) -> Result<(), Error> {
        let Some(mut destination) = self.destination.take() else {
            return Ok(());
        };
        self.waiting
            .values()
            .try_for_each(|line| destination.write(line))?;
        match destination {
            Destination::Stdout(..) => Ok(()),
            Destination::File(journal) => journal.finish().map_err(journal_error),
        }
    }
}
