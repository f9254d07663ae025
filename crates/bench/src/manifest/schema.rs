//! The keys of a manifest. Any other key is refused, so that a typo cannot drop a check.

use crate::answer::Answers;
use serde::Deserialize;
use std::collections::BTreeMap;
use toml::Spanned;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Manifest {
    pub title: Option<String>,
    /// Seconds.
    pub timeout: Option<Spanned<f64>>,
    /// MiB.
    pub memory: Option<std::num::NonZeroU32>,
    pub repeats: Option<std::num::NonZeroU32>,
    pub baseline: Option<Spanned<String>>,
    #[serde(default)]
    pub solvers: Vec<Spanned<String>>,
    #[serde(default)]
    pub settings: BTreeMap<Spanned<String>, Vec<String>>,
    #[serde(rename = "problem")]
    pub problems: Spanned<Vec<Problem>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Problem {
    pub name: Spanned<String>,
    #[serde(default)]
    pub command: Subcommand,
    pub program: Option<Spanned<String>>,
    #[serde(default)]
    pub args: Vec<String>,
    /// Expressions. A number stands for itself.
    #[serde(default)]
    pub params: Vec<Spanned<toml::Value>>,
    #[serde(default)]
    pub param_files: Vec<Spanned<String>>,
    pub param_table: Option<ParamTable>,
    pub expect: Option<Spanned<Answers>>,
    /// Answers for single parameters, which override `expect` and `expect_file`.
    #[serde(default)]
    pub expect_for: BTreeMap<Spanned<String>, Answers>,
    pub expect_file: Option<Spanned<String>>,
    pub timeout: Option<Spanned<f64>>,
    pub memory: Option<std::num::NonZeroU32>,
    #[serde(default)]
    pub outside: Vec<Outside>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Subcommand {
    #[default]
    Solve,
    Batch,
    Smt,
    Prove,
}

/// A parameter for each row of a tab-separated file. `{column}` stands for a row's field.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ParamTable {
    pub file: Spanned<String>,
    pub param: Spanned<String>,
    pub name: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Outside {
    pub name: Spanned<String>,
    pub command: Spanned<Vec<String>>,
    #[serde(default)]
    pub input: Vec<String>,
}

impl Subcommand {
    pub fn name(self) -> &'static str {
        match self {
            Subcommand::Solve => "solve",
            Subcommand::Batch => "batch",
            Subcommand::Smt => "smt",
            Subcommand::Prove => "prove",
        }
    }
}
