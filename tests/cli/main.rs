//! Tests of the `pleach` binary, as a user runs it.

mod batch;
mod cases;
mod examples;
#[path = "../../crates/smt/tests/scripts/grammar.rs"]
mod grammar;
mod growing;
mod help;
mod inspect;
mod interrupts;
mod limits;
mod manual;
mod proving;
mod run;
mod saved_files;
mod search_against_z3;
mod stored;
