//! Compares Pleach with GHC, which defines what a program means.
//!
//! GHC is slow to start, so each test asks it about all of its inputs at once,
//! and then reports every disagreement together.

mod cases;
mod coverage;
mod programs;
mod tools;
