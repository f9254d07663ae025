//! Ratios that a criterion report does not show, each from times taken in turns in this one run:
//! the JIT against the interpreter, encoding against its floor, and the cost of a gate at two sizes.
//!
//! `cargo bench --bench ratios -- floor` runs one table.

use pleach::{Inspector, Jit, Options, Parameter, Program, Source, Statistics};
use pleach_sat::solver::Backend;
use std::time::{Duration, Instant};

const RNA: &str = "\"((((....))))..((((....))))....\"";

fn compile(file: &str, options: &Options) -> Program {
    Program::compile(&Source::from_file(file), options).expect("the program compiles")
}

/// Starts from the source, so that the JIT's own work counts.
fn solve(file: &str, parameter: &str, options: &Options) -> Statistics {
    let mut runner = compile(file, options).runner();
    let parameter = Parameter::expression(parameter);
    let solution = runner.solve(&parameter).expect("the parameter fits").next();
    solution.transpose().expect("the search ends");
    runner.statistics()
}

/// The median time of each contender, in milliseconds.
fn medians<const N: usize>(repeats: usize, contenders: [&dyn Fn() -> Duration; N]) -> [f64; N] {
    let rounds: Vec<[Duration; N]> = (0..repeats).map(|_| contenders.map(|run| run())).collect();
    std::array::from_fn(|index| {
        let mut times: Vec<Duration> = rounds.iter().map(|round| round[index]).collect();
        times.sort();
        1000.0 * times[repeats / 2].as_secs_f64()
    })
}

fn jit() {
    println!("\n| encoding | off, ms | auto, ms | speed-up |\n| --- | --- | --- | --- |");
    for (file, entry, parameter, repeats) in [
        ("benches/programs/Known.hs", "constraint", "5", 7),
        ("benches/programs/Memo.hs", "constraint", "2000", 7),
        ("benches/programs/Shaped.hs", "merges", "2000", 7),
        ("benches/programs/Shaped.hs", "compares", "100", 7),
        ("benches/programs/Merge.hs", "constraint", "200", 7),
        ("benches/programs/Compare.hs", "constraint", "50", 7),
        ("examples/QueensPeano.hs", "constraint", "32", 21),
        ("examples/Toyama.hs", "constraint", "toyama", 21),
        ("examples/Pixel.hs", "constraint", "True", 201),
    ] {
        let options = match entry {
            "constraint" => Options::new(),
            _ => Options::new()
                .entry(entry)
                .unknown(format!("{entry}Unknown")),
        };
        let time = |jit| solve(file, parameter, &options.clone().jit(jit)).encode;
        let [off, auto] = medians(repeats, [&|| time(Jit::Off), &|| time(Jit::Auto)]);
        println!(
            "| {file} {entry} {parameter} | {off:.3} | {auto:.3} | {:.2} |",
            off / auto
        );
    }
}

fn clauses(file: &str, parameter: &str) -> Vec<Vec<i32>> {
    let inspector = Inspector::new(&compile(file, &Options::new()));
    let encoding = inspector.encode(&Parameter::expression(parameter));
    let mut dimacs = Vec::new();
    let written = encoding
        .expect("the parameter fits")
        .write_dimacs(&mut dimacs);
    written.expect("memory takes the text");
    let text = String::from_utf8(dimacs).expect("DIMACS is text");
    let lines = text.lines().filter(|line| !line.starts_with(['c', 'p']));
    let literals = |line: &str| {
        let numbers = line.split(' ').map(|word| word.parse().expect("a literal"));
        numbers.filter(|&literal| literal != 0).collect()
    };
    lines.map(literals).collect()
}

fn floor() {
    println!(
        "\n| problem | encoding, ms | handing over the clauses, ms | ratio |\n| --- | --- | --- | --- |"
    );
    for (file, parameter) in [
        ("examples/Toyama.hs", "toyama"),
        ("examples/Queens.hs", "32"),
        ("examples/QueensPeano.hs", "32"),
        ("examples/Rna.hs", RNA),
    ] {
        let clauses = clauses(file, parameter);
        let hand_over = || {
            let mut solver = Backend::embedded().start();
            let started = Instant::now();
            clauses.iter().for_each(|clause| solver.add_clause(clause));
            started.elapsed()
        };
        let encode = || solve(file, parameter, &Options::new()).encode;
        let [encoding, floor] = medians(21, [&encode, &hand_over]);
        println!(
            "| {file} | {encoding:.2} | {floor:.2} | {:.1} |",
            encoding / floor
        );
    }
}

fn scale() {
    println!("\n| problem | gates | ns for each | bytes for each |\n| --- | --- | --- | --- |");
    for (file, parameters) in [
        ("examples/Subword.hs", ["(100, 200)", "(1000, 2000)"]),
        ("examples/Queens.hs", ["40", "200"]),
        ("benches/programs/Merge.hs", ["14", "1400"]),
        ("benches/programs/Compare.hs", ["16", "160"]),
    ] {
        let encode = |parameter| {
            let inspector = Inspector::new(&compile(file, &Options::new()));
            let encoding = inspector.encode(&Parameter::expression(parameter));
            encoding.expect("the parameter fits").statistics()
        };
        let [small, large] = parameters;
        let times = medians(3, [&|| encode(small).encode, &|| encode(large).encode]);
        for (parameter, time) in parameters.into_iter().zip(times) {
            let Statistics { gates, memory, .. } = encode(parameter);
            let nanoseconds = 1e6 * time / gates as f64;
            println!(
                "| {file} {parameter} | {gates} | {nanoseconds:.0} | {} |",
                memory / gates
            );
        }
    }
}

fn main() {
    let wanted = std::env::args().skip(1).find(|word| !word.starts_with('-'));
    for (name, table) in [("jit", jit as fn()), ("floor", floor), ("scale", scale)] {
        if wanted.as_ref().is_none_or(|wanted| wanted == name) {
            table();
        }
    }
}
