//! Builds the command line by which each contender runs a case.
//!
//! A command is a list of words and goes through no shell, so a name is never read as syntax.

use super::cases::Case;
use super::schema::{Manifest, Problem, Subcommand};
use super::{Mistake, fill};
use crate::plan::Entry;

/// One of Pleach's columns: a solver crossed with a setting.
pub struct Variant {
    name: String,
    args: Vec<String>,
}

pub fn variants(manifest: &Manifest) -> Result<Vec<Variant>, Mistake> {
    let mut solvers: Vec<Option<&String>> = Vec::new();
    for solver in &manifest.solvers {
        if solvers.contains(&Some(solver.get_ref())) {
            return Err(Mistake::at(solver, "this solver is listed twice"));
        }
        solvers.push(Some(solver.get_ref()));
    }
    let mut settings: Vec<_> = manifest.settings.iter().map(Some).collect();
    settings.sort_by_key(|setting| setting.map(|(name, _)| name.span().start));
    solvers.resize(solvers.len().max(1), None);
    settings.resize(settings.len().max(1), None);
    let mut variants = Vec::new();
    for solver in &solvers {
        for setting in &settings {
            let mut name: Vec<&str> = Vec::new();
            let mut args = Vec::new();
            if let Some(solver) = solver {
                name.extend((solvers.len() > 1).then_some(solver.as_str()));
                args.push(format!("--solver={solver}"));
            }
            if let Some((setting, setting_args)) = setting {
                name.push(setting.get_ref());
                args.extend_from_slice(setting_args);
            }
            let name = if name.is_empty() {
                "pleach".to_owned()
            } else {
                name.join("/")
            };
            variants.push(Variant { name, args });
        }
    }
    Ok(variants)
}

pub fn entries(
    problem: &Problem,
    case: &Case,
    variants: &[Variant],
) -> Result<Vec<Entry>, Mistake> {
    let mut entries = Vec::new();
    if let Some(program) = &case.program {
        entries.extend(variants.iter().map(|variant| Entry {
            contender: variant.name.clone(),
            is_pleach: true,
            command: pleach_arguments(problem, program, case, variant),
            input: Vec::new(),
        }));
    }
    for outside in &problem.outside {
        let name = outside.name.get_ref();
        if entries.iter().any(|entry| entry.contender == *name) {
            return Err(Mistake::at(
                &outside.name,
                "another contender has this name",
            ));
        }
        let command = expand(outside.command.get_ref(), case);
        if command.is_empty() {
            return Err(Mistake::at(&outside.command, "this command is empty"));
        }
        let input = expand(&outside.input, case);
        entries.push(Entry {
            contender: name.clone(),
            is_pleach: false,
            command,
            input,
        });
    }
    Ok(entries)
}

fn pleach_arguments(
    problem: &Problem,
    program: &str,
    case: &Case,
    variant: &Variant,
) -> Vec<String> {
    let mut words = vec![problem.command.name().to_owned(), program.to_owned()];
    words.extend(case.params.iter().map(|param| match problem.command {
        Subcommand::Batch => param.text.clone(),
        _ if param.is_file => format!("--param-file={}", param.text),
        _ => format!("--param={}", param.text),
    }));
    words.extend(expand(&problem.args, case));
    words.extend(expand(&variant.args, case));
    // `smt` prints what SMT-LIB prescribes.
    if problem.command != Subcommand::Smt {
        words.push("--json".to_owned());
    }
    words
}

/// Fills in `{program}` and `{param}`. A word with `{param}` is repeated for each of a batch's.
fn expand(templates: &[String], case: &Case) -> Vec<String> {
    let mut words = Vec::new();
    for template in templates {
        let word = |param| {
            fill(template, |name| match name {
                "program" => case.program.as_deref(),
                "param" => param,
                _ => None,
            })
        };
        match template.contains("{param}") {
            true => words.extend(
                case.params
                    .iter()
                    .map(|param| word(Some(param.text.as_str()))),
            ),
            false => words.push(word(None)),
        }
    }
    words
}
