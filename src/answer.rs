//! What a run gives back: values, and figures about the work.

use crate::error::{Error, ErrorKind};
use num_bigint::BigInt;
use pleach_front::Frontend;
use pleach_front::datum::{self, Datum, Shape};
use serde::de::DeserializeOwned;
use std::fmt;
use std::sync::Arc;
use std::time::Duration;

/// A solution, or the value of an expression. `Display` writes it as a derived `show` would.
#[derive(Clone)]
pub struct Answer {
    pub(crate) frontend: Arc<Frontend>,
    pub(crate) shape: Arc<Shape>,
    pub(crate) datum: Datum,
    pub(crate) objective: Option<BigInt>,
}

impl Answer {
    /// The value in aeson's default encoding.
    pub fn json(&self) -> String {
        datum::to_json(self.frontend.program(), &self.shape, &self.datum)
    }

    /// The value as a Rust type that deserialises from [`json`](Self::json).
    pub fn value<T: DeserializeOwned>(&self) -> Result<T, Error> {
        serde_json::from_str(&self.json()).map_err(|error| {
            Error::new(
                ErrorKind::Input,
                format!("the value does not fit the Rust type: {error}"),
            )
        })
    }

    /// The objective's value in decimal, if the program minimises or maximises. It may exceed 64 bits.
    pub fn objective(&self) -> Option<String> {
        self.objective.as_ref().map(BigInt::to_string)
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&datum::show(
            self.frontend.program(),
            &self.shape,
            &self.datum,
        ))
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

/// Figures about the search for one parameter.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Statistics {
    /// The variables that the solver was given, besides those that it kept from earlier parameters.
    pub variables: usize,
    /// The clauses that the solver was given, likewise.
    pub clauses: usize,
    /// The gates of the circuit, including those that no clause needed.
    pub gates: usize,
    /// The bytes that values and gates take.
    pub memory: usize,
    /// How often the constraint was encoded. It is more than once if bounds had to grow.
    pub rounds: usize,
    /// Compiling the program, and reading the parameter.
    pub compile: Duration,
    /// Running the constraint on the unknown, and handing clauses to the solver.
    pub encode: Duration,
    /// The solver's own time.
    pub solve: Duration,
    /// The functions and per-type merges and comparisons that run as native code.
    pub jitted: usize,
    /// Whether the solver is one that serves other parameters too.
    pub is_incremental: bool,
}
