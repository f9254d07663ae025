//! The log after a kill, and logs that are not to be touched.

use crate::Suite;
use pleach_bench::journal::{Journal, JournalError, Problem, Stamp};
use pleach_bench::whole_file;
use serde_json::Value;
use std::path::Path;
use std::{fs, io};

fn open(path: &Path, job: &str, resume: bool) -> Result<(Journal, Vec<u64>), JournalError> {
    let mut found = Vec::new();
    let note = |line: Value| found.push(line["id"].as_u64().unwrap());
    Ok((
        Journal::open(path, Stamp::new(1, [job]), resume, note)?,
        found,
    ))
}

#[test]
fn resuming_after_a_cut_at_any_byte_gives_the_whole_file() {
    let suite = Suite::new("");
    let line = |id: u64| format!(r#"{{"id":{id},"text":"é}}"}}"#);
    let whole: String = (0..3)
        .map(|id| Stamp::new(1, ["job"]).line(&line(id)))
        .collect();
    for length in 0..=whole.len() {
        let name = format!("log-{length}");
        suite.write(&name, &whole.as_bytes()[..length]);
        let (mut journal, found) = open(&suite.path(&name), "job", true).unwrap();
        assert_eq!(found.len(), (length + 1) / (whole.len() / 3));
        for id in (0..3).filter(|id| !found.contains(id)) {
            journal.append(&line(id)).unwrap();
        }
        journal.finish().unwrap();
        assert_eq!(suite.read(&name), whole);
    }
}

#[test]
fn other_files_are_refused_and_left_alone() {
    let suite = Suite::new("");
    let refusal = |contents: &str, resume| {
        let path = tempfile::NamedTempFile::new_in(suite.path(""))
            .unwrap()
            .into_temp_path();
        fs::write(&path, contents).unwrap();
        let problem = open(&path, "job", resume).unwrap_err().problem;
        assert_eq!(fs::read_to_string(&path).unwrap(), contents);
        problem
    };
    let line = |version, job| Stamp::new(version, [job]).line(r#"{"id":0}"#);
    assert!(matches!(refusal(&line(1, "job"), false), Problem::Exists));
    assert!(matches!(
        refusal(&line(1, "other"), true),
        Problem::OtherJob { line: 1 }
    ));
    assert!(matches!(
        refusal(&line(2, "job"), true),
        Problem::OtherVersion { found: 2, .. }
    ));
    assert!(matches!(
        refusal("my notes", true),
        Problem::Damaged { line: 1 }
    ));
    let damaged = format!("{{\"vers\n{}", line(1, "job"));
    assert!(matches!(
        refusal(&damaged, true),
        Problem::Damaged { line: 1 }
    ));
}

#[test]
fn a_second_writer_is_refused() {
    let suite = Suite::new("");
    let _first = open(&suite.path("log"), "job", false).unwrap();
    let second = open(&suite.path("log"), "job", true);
    assert!(matches!(second.unwrap_err().problem, Problem::Busy));
}

#[test]
fn a_full_disk_is_an_error() {
    let mut suite = Suite::of_scripts("", &[("one", "echo sat")]);
    suite.options.log = Some("/dev/full".into());
    assert!(suite.refusal().contains("No space left"));
}

#[test]
fn a_failed_write_leaves_the_old_file() {
    let suite = Suite::new("old");
    let failing = |sink: &mut dyn io::Write| {
        sink.write_all(&[0; 100_000])
            .and(Err(io::Error::other("full")))
    };
    assert!(whole_file::write(&suite.options.manifest, failing).is_err());
    assert_eq!(suite.read("suite.toml"), "old");
    assert_eq!(fs::read_dir(suite.path("")).unwrap().count(), 1);
}

#[test]
fn joined_shards_resume_with_nothing_left_to_run() {
    let manifest = "repeats = 2\n[[problem]]\nname = 'task'\nprogram = 'p.hs'\nparams = [1, 2, 3]";
    let mut suite = Suite::new(manifest);
    suite.write("p.hs", r#"{"status":"sat"}"#);
    for (share, runs) in [(0, 4), (1, 2)] {
        suite.options.shard = format!("{share}/2").parse().unwrap();
        suite.options.log = Some(suite.path(&format!("log{share}")));
        assert_eq!(suite.run().records().count(), runs);
    }
    suite.write("all", suite.read("log0") + &suite.read("log1"));
    suite.options.shard = Default::default();
    suite.options.log = Some(suite.path("all"));
    assert!(suite.refusal().contains("--resume"));
    suite.options.resume = true;
    assert_eq!(suite.run().records().count(), 6);
    assert_eq!(suite.read("calls.txt").lines().count(), 6);
    suite.write("p.hs", r#"{"status":"unsat"}"#);
    assert!(suite.refusal().contains("other input or other options"));
}
