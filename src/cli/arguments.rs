//! The groups of options that several commands share.

use clap::{Args, ValueEnum};
use pleach::{Cancel, Error, Jit, Limits, Options, Parameter, Prover, Solver, Source};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::{Duration, Instant};

/// The program, and what to search for.
#[derive(Args)]
pub struct ProblemArguments {
    /// The Haskell file
    pub file: PathBuf,
    /// The function to satisfy [default: constraint]
    #[arg(long, value_name = "NAME")]
    pub entry: Option<String>,
    /// The values to search, as an allocator [default: the file's `unknown`, or the whole type]
    #[arg(short, long, value_name = "EXPR", allow_hyphen_values = true)]
    pub unknown: Option<String>,
    /// Search all values up to this depth
    #[arg(long, value_name = "N")]
    pub depth: Option<u32>,
    #[command(flatten)]
    pub run: RunArguments,
}

#[derive(Args)]
pub struct ParameterArguments {
    /// The parameter, as a Haskell expression in the file's scope
    #[arg(short, long, value_name = "EXPR", allow_hyphen_values = true)]
    pub param: Option<String>,
    /// The parameter, from a file: .json, .ari, .trs, or else a Haskell expression
    #[arg(long, value_name = "FILE", conflicts_with = "param")]
    pub param_file: Option<PathBuf>,
}

#[derive(Args)]
pub struct ObjectiveArguments {
    /// Find a solution with the least value of a function `U -> number` or `P -> U -> number`
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    pub minimize: Option<String>,
    /// Find a solution with the greatest value of such a function
    #[arg(
        long,
        value_name = "EXPR",
        allow_hyphen_values = true,
        conflicts_with = "minimize"
    )]
    pub maximize: Option<String>,
}

#[derive(Args)]
pub struct SolverArguments {
    /// `cadical`, which is built in, or the name or path of an IPASIR library
    #[arg(long, value_name = "NAME|LIBRARY", env = "PLEACH_SOLVER")]
    pub solver: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum JitArgument {
    Off,
    Auto,
    Always,
}

/// How to run, and within which limits.
#[derive(Args)]
pub struct RunArguments {
    /// When to compile bytecode to native code; it never changes the formula
    #[arg(long, value_enum, default_value = "auto")]
    pub jit: JitArgument,
    /// Give up after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = "Limits")]
    pub timeout: Option<Duration>,
    /// Give up at this much memory: MiB, or a size such as 2G [default: two thirds of the machine's]
    #[arg(long, value_name = "SIZE", value_parser = size, help_heading = "Limits")]
    pub max_memory: Option<u64>,
    /// The size of one input file: MiB, or a size such as 2G [default: 256M]
    #[arg(long, value_name = "SIZE", value_parser = size, help_heading = "Limits")]
    pub max_file_size: Option<u64>,
    /// How deep brackets and expressions may nest in a program
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_nesting, help_heading = "Limits")]
    pub max_nesting: usize,
    /// How many copies of overloaded functions a program may need
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_specialisations, help_heading = "Limits")]
    pub max_specialisations: usize,
    /// How deep calls may nest; a loop may make a hundred times as many laps
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_recursion, help_heading = "Limits")]
    pub max_recursion: u64,
    /// How far recursion on unknown data is unfolded, and how deep an unbounded unknown grows
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_unfolding, help_heading = "Limits")]
    pub max_unfolding: u32,
    /// The size of the formula
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_gates, help_heading = "Limits")]
    pub max_gates: usize,
    /// How many parts the unknown may have
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_unknown_size, help_heading = "Limits")]
    pub max_unknown_size: usize,
    /// The size of one known number
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_number_bits, help_heading = "Limits")]
    pub max_number_bits: u64,
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    let duration = text
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or_else(|| "expected a number of seconds, such as 10 or 0.5".to_owned())
}

pub fn size(text: &str) -> Result<u64, String> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let shift = match unit.to_ascii_uppercase().as_str() {
        "B" => Some(0),
        "K" | "KB" | "KIB" => Some(10),
        "" | "M" | "MB" | "MIB" => Some(20),
        "G" | "GB" | "GIB" => Some(30),
        "T" | "TB" | "TIB" => Some(40),
        _ => None,
    };
    match (number.trim().parse::<f64>(), shift) {
        (Ok(number), Some(shift)) if number > 0.0 => Ok((number * 2f64.powi(shift)) as u64),
        _ => Err("expected a size, such as 500M or 2G".to_owned()),
    }
}

impl RunArguments {
    /// The limits, with the timeout starting now.
    pub fn limits(&self, cancel: &Cancel) -> Limits {
        let mut limits = Limits::default();
        limits.deadline = self
            .timeout
            .and_then(|timeout| Instant::now().checked_add(timeout));
        limits.cancel = cancel.clone();
        limits.max_memory = self.max_memory;
        limits.max_file_size = self.max_file_size.unwrap_or(limits.max_file_size);
        limits.max_nesting = self.max_nesting;
        limits.max_specialisations = self.max_specialisations;
        limits.max_recursion = self.max_recursion;
        limits.max_unfolding = self.max_unfolding;
        limits.max_gates = self.max_gates;
        limits.max_unknown_size = self.max_unknown_size;
        limits.max_number_bits = self.max_number_bits;
        limits
    }

    pub fn options(&self, cancel: &Cancel) -> Options {
        let jit = match self.jit {
            JitArgument::Off => Jit::Off,
            JitArgument::Auto => Jit::Auto,
            JitArgument::Always => Jit::Always,
        };
        Options::new().jit(jit).limits(self.limits(cancel))
    }
}

impl ProblemArguments {
    pub fn source(&self) -> Source {
        Source::from_file(&self.file)
    }

    pub fn options(&self, cancel: &Cancel) -> Options {
        let options = self
            .entry
            .iter()
            .fold(self.run.options(cancel), Options::entry);
        let options = self.unknown.iter().fold(options, Options::unknown);
        self.depth.into_iter().fold(options, Options::depth)
    }
}

impl ParameterArguments {
    pub fn parameter(&self) -> Parameter {
        match (&self.param, &self.param_file) {
            (Some(expression), _) => Parameter::expression(expression),
            (None, Some(path)) => Parameter::file(path),
            (None, None) => Parameter::none(),
        }
    }
}

impl ObjectiveArguments {
    pub fn is_given(&self) -> bool {
        self.minimize.is_some() || self.maximize.is_some()
    }

    pub fn add_to(&self, options: Options) -> Options {
        self.maximize.iter().fold(
            self.minimize.iter().fold(options, Options::minimize),
            Options::maximize,
        )
    }
}

impl SolverArguments {
    pub fn solver(&self) -> Result<Solver, Error> {
        self.solver
            .as_deref()
            .filter(|name| !name.is_empty())
            .map_or_else(|| Ok(Solver::default()), Solver::find)
    }
}

/// The engines behind `prove` and `smt`.
#[derive(Args)]
pub struct ProverArguments {
    /// `z3`, `cvc5`, the path of either, or `none` [default: the first that is installed]
    #[arg(long, value_name = "NAME|PATH", env = "PLEACH_SMT_SOLVER")]
    pub smt_solver: Option<String>,
    /// Unroll recursion at most N times, and search values only up to depth N
    #[arg(long, value_name = "N")]
    pub depth: Option<u32>,
    /// How many claims to work on at once; the answers stay in order
    #[arg(short, long, value_name = "N", default_value_t = NonZeroUsize::MIN)]
    pub jobs: NonZeroUsize,
    #[command(flatten)]
    pub solver: SolverArguments,
    #[command(flatten)]
    pub run: RunArguments,
}

impl ProverArguments {
    /// Here the timeout is for each claim, not for the run.
    pub fn prover(
        &self,
        cancel: &Cancel,
        default_timeout: Option<Duration>,
    ) -> Result<Prover, Error> {
        let mut limits = self.run.limits(cancel);
        limits.deadline = None;
        let options = self
            .depth
            .into_iter()
            .fold(self.run.options(cancel).limits(limits), Options::depth);
        let prover = Prover::new(&options).sat_solver(self.solver.solver()?);
        let prover = self
            .run
            .timeout
            .or(default_timeout)
            .into_iter()
            .fold(prover, Prover::timeout);
        let mut chosen = self
            .smt_solver
            .as_deref()
            .into_iter()
            .filter(|name| !name.is_empty());
        chosen.try_fold(prover, Prover::smt_solver)
    }
}
