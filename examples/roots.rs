//! Compiles a constraint once, and solves it for many parameters on two threads.
//!
//!   cargo run --release --example roots

use pleach::{Error, Options, Parameter, Program, Source};
use serde::{Deserialize, Serialize};
use std::thread;
use std::time::{Duration, Instant};

const SOURCE: &str = "
data Equation = Equation {square :: Int, modulus :: Int}
data Root = Root {root :: Int}

constraint :: Equation -> Root -> Bool
constraint equation (Root x) = x * x `mod` modulus equation == square equation

unknown :: Equation -> Allocator Root
unknown equation = Root <$> between 0 (modulus equation - 1)
";

#[derive(Serialize)]
struct Equation {
    square: i64,
    modulus: i64,
}

#[derive(Deserialize)]
struct Root {
    root: i64,
}

fn print_roots(program: &Program, modulus: i64) -> Result<(), Error> {
    let mut runner = program.runner();
    for square in 1..5 {
        runner.limits_mut().deadline = Some(Instant::now() + Duration::from_secs(10));
        let parameter = Parameter::value(&Equation { square, modulus })?;
        let mut roots = Vec::new();
        for solution in runner.solve(&parameter)? {
            roots.push(solution?.value::<Root>()?.root);
        }
        roots.sort_unstable();
        let clauses = runner.statistics().clauses;
        println!("x² = {square} (mod {modulus}): {roots:?}, from {clauses} clauses");
    }
    Ok(())
}

fn main() -> Result<(), Error> {
    let program = &Program::compile(&Source::from_text("Roots.hs", SOURCE), &Options::new())?;
    thread::scope(|scope| {
        let threads = [77, 101].map(|modulus| scope.spawn(move || print_roots(program, modulus)));
        let mut endings = threads.into_iter().map(|thread| thread.join());
        endings.try_for_each(|ending| ending.expect("no thread panics"))
    })
}
