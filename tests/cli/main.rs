//! Tests of the `pleach` binary, as a user runs it.

mod cases;
mod examples;
mod manual;
mod run;
