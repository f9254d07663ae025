//! Pleach's benchmark harness: manifests, measured runs and reports.
//!
//! [`run`] reads a manifest, starts each run as a process of its own, checks the answers, and
//! returns a [`Summary`]. Every report is computed from the [`Record`]s alone, so a resumed or
//! merged log reports exactly as one unbroken run does. The crate never prints.
//!
//! [`journal`], [`shard`] and [`whole_file`] serve any long job that must not lose its results.

mod answer;
mod error;
mod harness;
pub mod journal;
mod manifest;
mod measure;
mod output;
mod plan;
mod process;
mod record;
mod report;
pub mod shard;
mod summary;
pub mod whole_file;

pub use answer::{Answer, Answers};
pub use error::Error;
pub use harness::{Options, Progress, run};
pub use record::{Figures, Outcome, Record};
pub use summary::Summary;
