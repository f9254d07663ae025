//! Reads a manifest into a [`Plan`].
//!
//! Every mistake is found here, before the first run, and is reported at its place.

mod cases;
mod commands;
mod expectations;
mod schema;

use crate::error::{Error, read_text};
use crate::plan::{Instance, Limits, Plan};
use commands::Variant;
use expectations::Expectations;
use pleach_front::diagnostic::Diagnostic;
use pleach_front::source::{SourceFile, SourceMap, Span};
use schema::{Manifest, Problem};
use std::collections::{BTreeSet, HashSet};
use std::ops::Range;
use std::path::Path;
use std::time::Duration;
use toml::Spanned;

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(60);
const DEFAULT_MEMORY_MIB: u64 = 4096;

/// What is wrong, and with which bytes of the manifest.
struct Mistake {
    range: Range<usize>,
    message: String,
}

impl Mistake {
    fn at<T>(place: &Spanned<T>, message: impl ToString) -> Mistake {
        Mistake {
            range: place.span(),
            message: message.to_string(),
        }
    }
}

/// `timeout` overrides every time limit in the manifest.
pub fn read(path: &Path, timeout: Option<Duration>) -> Result<Plan, Error> {
    let text = read_text(path)?;
    let absolute = std::path::absolute(path).map_err(|cause| Error::read(path, cause))?;
    let parsed = toml::from_str(&text).map_err(|error: toml::de::Error| Mistake {
        range: error.span().unwrap_or(0..0),
        message: error.message().replace("field", "key"),
    });
    let planned = parsed.and_then(|manifest| plan(&manifest, &absolute, timeout));
    planned.map_err(|mistake| {
        let mut sources = SourceMap::default();
        let file = sources.add(SourceFile {
            name: path.display().to_string().into(),
            text: text.into(),
            is_library: false,
        });
        let span = Span {
            file,
            start: mistake.range.start as u32,
            end: mistake.range.end as u32,
        };
        let diagnostic = Box::new(Diagnostic::error(mistake.message).at(span, ""));
        Error::Manifest {
            diagnostic,
            sources,
        }
    })
}

fn plan(manifest: &Manifest, path: &Path, timeout: Option<Duration>) -> Result<Plan, Mistake> {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let mut plan = Plan {
        title: manifest.title.clone().unwrap_or(stem.into_owned()),
        directory: path.parent().unwrap_or(path).to_owned(),
        repeats: manifest.repeats.map_or(1, u32::from),
        contenders: Vec::new(),
        baseline: String::new(),
        instances: Vec::new(),
        files: BTreeSet::new(),
    };
    let variants = commands::variants(manifest)?;
    let mut names = HashSet::new();
    for problem in manifest.problems.get_ref() {
        let mut limits = limits(manifest, problem)?;
        limits.time = timeout.unwrap_or(limits.time);
        add_problem(&mut plan, &mut names, problem, &variants, limits)?;
    }
    let Some(first) = plan.contenders.first() else {
        return Err(Mistake::at(
            &manifest.problems,
            "there is no problem to run",
        ));
    };
    plan.baseline = match &manifest.baseline {
        None => first.clone(),
        Some(name) if plan.contenders.contains(name.get_ref()) => name.get_ref().clone(),
        Some(name) => {
            let known = plan.contenders.join("`, `");
            return Err(Mistake::at(
                name,
                format!("the baseline must be one of `{known}`"),
            ));
        }
    };
    Ok(plan)
}

fn add_problem(
    plan: &mut Plan,
    names: &mut HashSet<String>,
    problem: &Problem,
    variants: &[Variant],
    limits: Limits,
) -> Result<(), Mistake> {
    let cases = cases::of(problem, &plan.directory)?;
    let expectations = Expectations::read(problem, &cases, &plan.directory)?;
    for case in &cases {
        if !names.insert(case.name.clone()) {
            let message = format!("two instances are named `{}`", case.name);
            return Err(Mistake::at(&problem.name, message));
        }
        let entries = commands::entries(problem, case, variants)?;
        for entry in &entries {
            if !plan.contenders.contains(&entry.contender) {
                plan.contenders.push(entry.contender.clone());
            }
        }
        let files = case.params.iter().filter(|param| param.is_file);
        plan.files.extend(
            files
                .map(|param| param.text.clone())
                .chain(case.program.clone()),
        );
        plan.instances.push(Instance {
            name: case.name.clone(),
            expected: expectations.of(case)?,
            limits,
            entries,
        });
    }
    Ok(())
}

fn limits(manifest: &Manifest, problem: &Problem) -> Result<Limits, Mistake> {
    let time = match problem.timeout.as_ref().or(manifest.timeout.as_ref()) {
        None => DEFAULT_TIMEOUT,
        Some(seconds) => Duration::try_from_secs_f64(*seconds.get_ref())
            .ok()
            .filter(|time| !time.is_zero())
            .ok_or_else(|| Mistake::at(seconds, "a timeout is a positive number of seconds"))?,
    };
    let memory = problem.memory.or(manifest.memory);
    let memory_mib = memory.map_or(DEFAULT_MEMORY_MIB, |mib| mib.get().into());
    Ok(Limits {
        time,
        memory_kib: memory_mib * 1024,
    })
}

/// Replaces each `{name}` that `value` knows, in one pass. Other braces stay, as records need them.
fn fill<'a>(template: &str, value: impl Fn(&str) -> Option<&'a str>) -> String {
    let mut pieces = template.split('{');
    let mut filled = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let known = piece
            .split_once('}')
            .and_then(|(name, rest)| Some([value(name)?, rest]));
        filled.extend(known.unwrap_or(["{", piece]));
    }
    filled
}

/// The fields of each line of a tab-separated file that is not blank, with the line's number.
fn rows(text: &str) -> impl Iterator<Item = (usize, Vec<&str>)> {
    let lines = (1..)
        .zip(text.lines())
        .filter(|(_, line)| !line.trim().is_empty());
    lines.map(|(number, line)| (number, line.split('\t').map(str::trim).collect()))
}
