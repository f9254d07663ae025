//! Runs scripts against the real solvers, z3 and cvc5, which must be installed.

mod differential;
mod failing_solvers;
mod files;
mod generator;
mod grammar;
mod reading;

use pleach_smt::{Answer, Backend, Engines, Event, Session, SessionOptions};
use std::sync::Arc;
use std::time::Duration;

const SOLVERS: [&str; 2] = ["z3", "cvc5"];

fn options(solver: &str) -> SessionOptions {
    let backend = Backend::named(solver).unwrap_or_else(|| panic!("`{solver}` is not installed"));
    let engines = Engines {
        backend: Some(Arc::new(backend)),
        timeout: Some(Duration::from_secs(120)),
        ..Engines::default()
    };
    SessionOptions {
        engines,
        ..SessionOptions::default()
    }
}

/// One entry for each event.
fn run(script: &str, options: &SessionOptions) -> Vec<String> {
    let mut lines = Vec::new();
    Session::new("test.smt2", options.clone(), |event, sources| {
        lines.push(show(event, sources))
    })
    .finish(script);
    lines
}

fn show(event: Event, sources: &pleach_front::source::SourceMap) -> String {
    match event {
        Event::Answer {
            answer: Answer::Sat {
                is_checked: true, ..
            },
            ..
        } => "sat".into(),
        Event::Answer {
            answer: Answer::Sat { .. },
            ..
        } => "sat, unchecked".into(),
        Event::Answer {
            answer: Answer::Unsat,
            ..
        } => "unsat".into(),
        Event::Answer {
            answer: Answer::Unknown(reason),
            ..
        } => format!("unknown: {reason}"),
        Event::Response(text) => text,
        Event::Class(class) => class.to_string(),
        Event::Diagnostic(diagnostic) => diagnostic.render(sources, false),
    }
}
