//! Textbook CNF encodings, handed straight to a fresh solver for each parameter.

mod encoder;
mod lpo;
mod puzzles;

use crate::instances::{read_json, read_text};
use crate::{Fallible, rewriting};
use encoder::Encoder;
use pleach_sat::solver::{Backend, ShouldStop, Verdict};
use std::sync::Arc;
use std::time::Instant;

#[derive(clap::Args)]
pub struct Arguments {
    problem: Problem,
    /// Sizes for `queens`; otherwise files, as for the example
    #[arg(required = true)]
    params: Vec<String>,
    /// As for Pleach
    #[arg(long, default_value = "cadical")]
    solver: String,
    /// Print each answer as Pleach's closing JSON line, with figures
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Problem {
    Queens,
    Sudoku,
    Colouring,
    Lpo,
}

pub fn run(arguments: &Arguments) -> Fallible<()> {
    let backend = Backend::find(&arguments.solver)?;
    let answer = |encode: &dyn Fn(&mut Encoder)| solve(&backend, encode, arguments.json);
    for param in &arguments.params {
        match arguments.problem {
            Problem::Queens => {
                let size = param.parse()?;
                answer(&|encoder| puzzles::queens(encoder, size));
            }
            Problem::Sudoku => {
                for grid in read_json(param)? {
                    answer(&|encoder| puzzles::sudoku(encoder, &grid));
                }
            }
            Problem::Colouring => {
                for graph in read_json(param)? {
                    answer(&|encoder| puzzles::colouring(encoder, &graph));
                }
            }
            Problem::Lpo => {
                let system = rewriting::read(&read_text(param)?)?;
                answer(&|encoder| lpo::orient(encoder, &system));
            }
        }
    }
    Ok(())
}

fn solve(backend: &Backend, encode: &dyn Fn(&mut Encoder), json: bool) {
    let start = Instant::now();
    let mut encoder = Encoder::new(backend.start());
    encode(&mut encoder);
    let encoded = start.elapsed();
    let never: ShouldStop = Arc::new(|| false);
    let status = match encoder.solver.solve(&[], &never) {
        Verdict::Sat => "sat",
        Verdict::Unsat => "unsat",
        Verdict::Unknown => "unknown",
    };
    if json {
        let stats = serde_json::json!({
            "variables": encoder.variable_count,
            "clauses": encoder.clause_count,
            "encode_s": encoded.as_secs_f64(),
            "solve_s": (start.elapsed() - encoded).as_secs_f64(),
        });
        println!(
            "{}",
            serde_json::json!({ "status": status, "stats": stats })
        );
    } else {
        println!("{status}");
    }
}
