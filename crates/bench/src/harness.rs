//! Runs a manifest: schedules the runs, logs each as it ends, and writes the reports.
//!
//! Repeats are interleaved and the contenders take turns at going first, so that a slow minute of
//! the machine does not fall on one of them. A shard takes whole instances, for the same reason.

use crate::error::Error;
use crate::journal::{Journal, Stamp};
use crate::measure::{Bench, Run};
use crate::plan::{Instance, Plan};
use crate::record::{self, Record};
use crate::shard::Shard;
use crate::summary::Summary;
use crate::{manifest, report, whole_file};
use std::collections::HashSet;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc;
use std::time::Duration;

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub manifest: PathBuf,
    /// The JSON Lines log, and whether to continue it.
    pub log: Option<PathBuf>,
    pub resume: bool,
    pub csv: Option<PathBuf>,
    pub html: Option<PathBuf>,
    /// An earlier log, against which to look for regressions.
    pub compare: Option<PathBuf>,
    pub shard: Shard,
    /// Runs only the instances with this in their names.
    pub only: Option<String>,
    /// These two override the manifest.
    pub timeout: Option<Duration>,
    pub repeats: Option<u32>,
    /// How many runs go on at once. Zero means one.
    pub jobs: usize,
}

/// A run has ended. The counts leave out what the log already held.
pub struct Progress<'a> {
    pub record: &'a Record,
    /// The record as the log has it, newline included.
    pub line: &'a str,
    pub finished: usize,
    pub total: usize,
}

/// Runs the manifest, with `pleach` as the executable under test.
///
/// If `should_stop` says so, the runs in progress are killed and leave no record, and the summary
/// and the reports cover the rest.
pub fn run(
    options: &Options,
    pleach: &Path,
    on_progress: &mut dyn FnMut(Progress),
    should_stop: &(dyn Fn() -> bool + Sync),
) -> Result<Summary, Error> {
    let plan = manifest::read(&options.manifest, options.timeout)?;
    let instances = select(&plan, options)?;
    let earlier = options
        .compare
        .as_deref()
        .map(record::read_log)
        .transpose()?;
    check_reports(options)?;
    let stamp = plan.stamp()?;
    let mut records = Vec::new();
    let mut journal = open_log(options, &stamp, &mut records)?;
    let runs = schedule(
        &instances,
        options.repeats.unwrap_or(plan.repeats),
        &records,
    );
    let bench = Bench {
        pleach: &std::path::absolute(pleach)?,
        directory: &plan.directory,
        should_stop,
    };
    let mut finished = 0;
    measure_all(&bench, &runs, options.jobs.max(1), |record| {
        let json = record.json();
        journal.iter_mut().try_for_each(|log| log.append(&json))?;
        finished += 1;
        on_progress(Progress {
            record: &record,
            line: &stamp.line(&json),
            finished,
            total: runs.len(),
        });
        records.push(record);
        Ok(())
    })?;
    journal.map_or(Ok(()), Journal::finish)?;
    let summary = Summary::new(&plan, records, earlier, runs.len() - finished);
    write_report(&options.csv, |sink| report::csv(&summary, sink))?;
    write_report(&options.html, |sink| report::html(&summary, sink))?;
    Ok(summary)
}

fn select<'a>(plan: &'a Plan, options: &Options) -> Result<Vec<&'a Instance>, Error> {
    let wanted = options.only.as_deref().unwrap_or_default();
    let named: Vec<&Instance> = plan
        .instances
        .iter()
        .filter(|instance| instance.name.contains(wanted))
        .collect();
    if named.is_empty() {
        return Err(Error::NothingSelected(wanted.to_owned()));
    }
    let share = named
        .into_iter()
        .enumerate()
        .filter(|(index, _)| options.shard.contains(*index));
    Ok(share.map(|(_, instance)| instance).collect())
}

/// Finds out before hours of runs that a report has nowhere to go, or would replace a log.
fn check_reports(options: &Options) -> Result<(), Error> {
    let resolved = |path: &Path| {
        path.canonicalize()
            .or_else(|_| std::path::absolute(path))
            .ok()
    };
    let kept = options
        .log
        .iter()
        .chain(&options.compare)
        .chain([&options.manifest]);
    let mut taken: Vec<_> = kept.map(|path| resolved(path)).collect();
    for path in options.csv.iter().chain(&options.html) {
        let target = resolved(path);
        let directory = target.as_deref().and_then(Path::parent);
        let cause = if taken.contains(&target) {
            "another option names the same file"
        } else if path.is_dir() {
            "it is a directory"
        } else if !directory.is_some_and(Path::is_dir) {
            "its directory does not exist"
        } else {
            taken.push(target);
            continue;
        };
        return Err(Error::Write {
            path: path.clone(),
            cause: io::Error::other(cause),
        });
    }
    Ok(())
}

fn open_log(
    options: &Options,
    stamp: &Stamp,
    records: &mut Vec<Record>,
) -> Result<Option<Journal>, Error> {
    let open = |path| Journal::open(path, stamp.clone(), options.resume, |old| records.push(old));
    Ok(options.log.as_deref().map(open).transpose()?)
}

fn schedule<'a>(instances: &[&'a Instance], repeats: u32, done: &[Record]) -> Vec<Run<'a>> {
    let done: HashSet<_> = done
        .iter()
        .map(|record| (&record.instance, &record.contender, record.repeat))
        .collect();
    let mut runs = Vec::new();
    for repeat in 0..repeats {
        for &instance in instances {
            let turns = instance
                .entries
                .iter()
                .cycle()
                .skip(repeat as usize % instance.entries.len());
            for entry in turns.take(instance.entries.len()) {
                if !done.contains(&(&instance.name, &entry.contender, repeat)) {
                    runs.push(Run {
                        instance,
                        entry,
                        repeat,
                    });
                }
            }
        }
    }
    runs
}

/// Hands each record to `keep` on this thread. The first error ends the other runs too.
fn measure_all(
    bench: &Bench,
    runs: &[Run],
    jobs: usize,
    mut keep: impl FnMut(Record) -> Result<(), Error>,
) -> Result<(), Error> {
    let (next, is_over) = (AtomicUsize::new(0), AtomicBool::new(false));
    let should_stop = || is_over.load(Ordering::Relaxed) || (bench.should_stop)();
    let bench = Bench {
        should_stop: &should_stop,
        ..*bench
    };
    let work = |results: mpsc::Sender<_>| {
        while let Some(&run) = runs.get(next.fetch_add(1, Ordering::Relaxed)) {
            if should_stop() || results.send(bench.measure(run)).is_err() {
                break;
            }
        }
    };
    std::thread::scope(|scope| {
        let (sender, results) = mpsc::channel();
        for sender in vec![sender; jobs.min(runs.len())] {
            scope.spawn(|| work(sender));
        }
        let outcome = results
            .iter()
            .try_for_each(|result| result?.map_or(Ok(()), &mut keep));
        is_over.store(true, Ordering::Relaxed);
        outcome
    })
}

fn write_report(
    path: &Option<PathBuf>,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    let Some(path) = path else { return Ok(()) };
    whole_file::write(path, fill).map_err(|cause| Error::Write {
        path: path.clone(),
        cause,
    })
}
