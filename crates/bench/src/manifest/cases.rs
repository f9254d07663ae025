//! Expands a problem's programs and parameters into cases, each of which is one instance.
//!
//! The order depends only on names, so that every machine gives a shard the same cases.

use super::schema::{ParamTable, Problem, Subcommand};
use super::{Mistake, fill, rows};
use crate::error::read_text;
use std::path::Path;
use toml::Spanned;

const WILDCARDS: [char; 3] = ['*', '?', '['];

pub struct Case {
    pub name: String,
    pub program: Option<String>,
    /// At most one, except in a batch.
    pub params: Vec<Param>,
}

#[derive(Clone)]
pub struct Param {
    pub label: String,
    /// An expression, or a path.
    pub text: String,
    pub is_file: bool,
}

/// A file that a pattern names.
struct Match {
    path: String,
    /// The path without the directories that precede the pattern's first wildcard.
    label: String,
}

pub fn of(problem: &Problem, directory: &Path) -> Result<Vec<Case>, Mistake> {
    let params = params(problem, directory)?;
    let refuse = |message| Err(Mistake::at(&problem.name, message));
    let groups: Vec<Vec<Param>> = match problem.command {
        Subcommand::Batch if params.is_empty() || params.iter().any(|param| !param.is_file) => {
            return refuse("a batch takes its parameters from `param_files`");
        }
        Subcommand::Smt | Subcommand::Prove if !params.is_empty() => {
            return refuse("`smt` and `prove` take no parameters; `program` may be a glob");
        }
        Subcommand::Solve if !params.is_empty() => {
            params.into_iter().map(|one| vec![one]).collect()
        }
        _ => vec![params],
    };
    let programs: Vec<Option<Match>> = match &problem.program {
        Some(pattern) => matches(pattern, directory)?.into_iter().map(Some).collect(),
        None if problem.outside.is_empty() => {
            return refuse("a problem needs a `program`, or a `[[problem.outside]]` command");
        }
        None => vec![None],
    };
    let is_glob = problem
        .program
        .as_ref()
        .is_some_and(|pattern| pattern.get_ref().contains(WILDCARDS));
    let mut cases = Vec::new();
    for program in &programs {
        for group in &groups {
            let mut name = vec![problem.name.get_ref().as_str()];
            name.extend(
                program
                    .iter()
                    .filter(|_| is_glob)
                    .map(|found| found.label.as_str()),
            );
            if problem.command == Subcommand::Solve {
                name.extend(group.iter().map(|param| param.label.as_str()));
            }
            cases.push(Case {
                name: name.join("/"),
                program: program.as_ref().map(|found| found.path.clone()),
                params: group.clone(),
            });
        }
    }
    Ok(cases)
}

fn params(problem: &Problem, directory: &Path) -> Result<Vec<Param>, Mistake> {
    let mut params = Vec::new();
    for value in &problem.params {
        let text = match value.get_ref() {
            toml::Value::String(expression) => expression.clone(),
            toml::Value::Integer(number) => number.to_string(),
            _ => {
                return Err(Mistake::at(
                    value,
                    "write this parameter as Haskell, in quotes",
                ));
            }
        };
        params.push(Param {
            label: text.clone(),
            text,
            is_file: false,
        });
    }
    for pattern in &problem.param_files {
        for Match { path, label } in matches(pattern, directory)? {
            params.push(Param {
                label,
                text: path,
                is_file: true,
            });
        }
    }
    if let Some(table) = &problem.param_table {
        params.extend(table_params(table, directory)?);
    }
    Ok(params)
}

fn table_params(table: &ParamTable, directory: &Path) -> Result<Vec<Param>, Mistake> {
    let text = read_text(&directory.join(table.file.get_ref()));
    let text = text.map_err(|error| Mistake::at(&table.file, error))?;
    let mut rows = rows(&text);
    let (_, header) = rows.next().unwrap_or_default();
    let template = table.param.get_ref();
    if !header
        .iter()
        .any(|column| template.contains(&format!("{{{column}}}")))
    {
        let message = format!(
            "this uses none of the table's columns: {{{}}}",
            header.join("}, {")
        );
        return Err(Mistake::at(&table.param, message));
    }
    let mut params = Vec::new();
    for (number, fields) in rows {
        if fields.len() < header.len() {
            let message = format!("line {number} has fewer tab-separated fields than the header");
            return Err(Mistake::at(&table.file, message));
        }
        let field = |name: &str| Some(fields[header.iter().position(|column| *column == name)?]);
        params.push(Param {
            label: fill(table.name.as_ref().unwrap_or(template), field),
            text: fill(template, field),
            is_file: false,
        });
    }
    if params.is_empty() {
        return Err(Mistake::at(
            &table.file,
            "this table has a header but no rows",
        ));
    }
    Ok(params)
}

fn matches(pattern: &Spanned<String>, directory: &Path) -> Result<Vec<Match>, Mistake> {
    let text = pattern.get_ref();
    let is_literal = directory.join(text).exists();
    let fixed = match text.find(WILDCARDS) {
        Some(wildcard) if !is_literal => &text[..wildcard],
        _ => text.trim_end_matches('/'),
    };
    let (parent, rest) = text.split_at(fixed.rfind('/').map_or(0, |slash| slash + 1));
    let found = |label: String| Match {
        // A path must not look like an option.
        path: match format!("{parent}{label}") {
            path if path.starts_with('-') => format!("./{path}"),
            path => path,
        },
        label,
    };
    if is_literal {
        return Ok(vec![found(rest.to_owned())]);
    }
    let nothing = || Mistake::at(pattern, "no file matches this; paths start at the manifest");
    let root = directory
        .join(parent)
        .canonicalize()
        .map_err(|_| nothing())?;
    let escaped = glob::Pattern::escape(&root.to_string_lossy());
    let options = glob::MatchOptions {
        require_literal_leading_dot: true,
        ..glob::MatchOptions::new()
    };
    let paths = glob::glob_with(&format!("{escaped}/{rest}"), options);
    let mut labels = Vec::new();
    for path in paths.map_err(|error| Mistake::at(pattern, error.msg))? {
        let path = path.map_err(|error| Mistake::at(pattern, error))?;
        labels.push(
            path.strip_prefix(&root)
                .unwrap_or(&path)
                .to_string_lossy()
                .into_owned(),
        );
    }
    if labels.is_empty() {
        return Err(nothing());
    }
    labels.sort();
    Ok(labels.into_iter().map(found).collect())
}
