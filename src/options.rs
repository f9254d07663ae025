//! What to compile a program for.

use crate::limits::Limits;
use pleach_front::core::Type;

/// When bytecode is compiled to native code. The formula is the same whichever is chosen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Jit {
    /// Never.
    Off,
    /// When it is hot, on a thread of its own.
    #[default]
    Auto,
    /// Before its first run.
    Always,
}

#[derive(Clone, Debug)]
pub(crate) struct Objective {
    pub expression: String,
    pub is_maximum: bool,
}

/// An entry that is given as an expression, with the type of its one argument.
#[derive(Clone, Debug)]
pub(crate) struct WrittenEntry {
    pub expression: String,
    pub unknown: Type,
    pub true_is_second: bool,
}

/// What the entry is compiled for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Purpose {
    #[default]
    Solving,
    /// Its conjuncts are marked, to find those that conflict.
    Conflict,
    /// It is any function, and its unknown is the tuple of its arguments.
    Function { takes_parameter: bool },
}

/// How to compile. Expressions are Haskell, in the scope of the source file.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(crate) entry: Option<String>,
    pub(crate) written_entry: Option<WrittenEntry>,
    pub(crate) unknown: Option<String>,
    pub(crate) depth: Option<u32>,
    pub(crate) objective: Option<Objective>,
    pub(crate) param_space: Option<String>,
    pub(crate) purpose: Purpose,
    pub(crate) jit: Jit,
    pub(crate) limits: Limits,
    /// A solution is an argument on which the entry is false or undefined, rather than true.
    pub(crate) seeks_counterexample: bool,
}

impl Options {
    /// The entry is `constraint`, and the unknown is the file's `unknown` or else the whole type.
    pub fn new() -> Self {
        Self::default()
    }

    /// The function to satisfy, of type `P -> U -> Bool` or `U -> Bool`.
    pub fn entry(self, name: impl Into<String>) -> Self {
        Options {
            entry: Some(name.into()),
            ..self
        }
    }

    /// The values to search, of type `Allocator U` or `P -> Allocator U`.
    pub fn unknown(self, expression: impl Into<String>) -> Self {
        Options {
            unknown: Some(expression.into()),
            ..self
        }
    }

    /// Searches all values up to this depth, unless [`unknown`](Self::unknown) is given.
    pub fn depth(self, depth: u32) -> Self {
        Options {
            depth: Some(depth),
            ..self
        }
    }

    /// Seeks ever smaller values of a function `U -> number` or `P -> U -> number`.
    pub fn minimize(self, expression: impl Into<String>) -> Self {
        Options {
            objective: Some(Objective {
                expression: expression.into(),
                is_maximum: false,
            }),
            ..self
        }
    }

    /// Seeks ever larger values of a function `U -> number` or `P -> U -> number`.
    pub fn maximize(self, expression: impl Into<String>) -> Self {
        Options {
            objective: Some(Objective {
                expression: expression.into(),
                is_maximum: true,
            }),
            ..self
        }
    }

    /// An `Allocator P` that holds every parameter to come. Each runner encodes the constraint once
    /// for all of it, and a parameter is then only assumptions. One outside it gets an error.
    pub fn param_space(self, expression: impl Into<String>) -> Self {
        Options {
            param_space: Some(expression.into()),
            ..self
        }
    }

    /// When to make native code.
    pub fn jit(self, jit: Jit) -> Self {
        Options { jit, ..self }
    }

    /// The limits on compiling, and the first limits of each runner.
    pub fn limits(self, limits: Limits) -> Self {
        Options { limits, ..self }
    }
}
