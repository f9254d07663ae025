//! Runs scripts in SMT-LIB 2.6 and in the dialects of RADA and TIP.

mod application;
mod assertions;
mod commands;
mod datatypes;
mod definitions;
mod operators;
mod queries;
mod scope;
mod session;
mod sorts;
mod terms;
mod theories;

pub use queries::error_response;
pub use session::{Answer, Event, Session, SessionOptions};
