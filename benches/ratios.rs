//! Ratios that a criterion report does not show, each from times taken in turns in this one run:
//! the JIT against the interpreter, encoding against its floor, and the cost of a gate at two sizes.
//!
//! `cargo bench --bench ratios -- floor` runs one table.

use pleach::{Inspector, Jit, Options, Parameter, Program, Source, Statistics};
use pleach_sat::solver::Backend;
use std::process::Command;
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

/// Prints the gates, the VM's bytes and the nanoseconds of one encoding.
fn encode_once(file: &str, parameter: &str) {
    let inspector = Inspector::new(&compile(file, &Options::new()));
    let encoding = inspector.encode(&Parameter::expression(parameter));
    let run = encoding.expect("the parameter fits").statistics();
    print!("{} {} {}", run.gates, run.memory, run.encode.as_nanos());
}

/// In a process of its own, or a small run would find its memory ready and a large one would not.
fn encode_apart(file: &str, parameter: &str) -> Vec<u64> {
    let mut command = Command::new(std::env::current_exe().expect("this program has a path"));
    let output = command
        .args(["once", file, parameter])
        .output()
        .expect("it starts");
    let figures = String::from_utf8_lossy(&output.stdout);
    figures
        .split(' ')
        .map(|word| word.parse().expect("a figure"))
        .collect()
}

fn scale() {
    println!("\n| problem | gates | ns for each | bytes for each |\n| --- | --- | --- | --- |");
    for (file, parameters) in [
        ("examples/Subword.hs", ["(106, 212)", "(1080, 2160)"]),
        ("benches/programs/Merge.hs", ["14", "1400"]),
        ("benches/programs/Compare.hs", ["15", "160"]),
    ] {
        let time = |size: usize| Duration::from_nanos(encode_apart(file, parameters[size])[2]);
        let times = medians(5, [&|| time(0), &|| time(1)]);
        for (parameter, time) in parameters.into_iter().zip(times) {
            let figures = encode_apart(file, parameter);
            let (gates, bytes) = (figures[0], figures[1] / figures[0]);
            let nanoseconds = 1e6 * time / gates as f64;
            println!("| {file} {parameter} | {gates} | {nanoseconds:.0} | {bytes} |");
        }
    }
}

fn main() {
    let words: Vec<String> = std::env::args()
        .skip(1)
        .filter(|word| word != "--bench")
        .collect();
    match &words[..] {
        [once, file, parameter] if once == "once" => encode_once(file, parameter),
        wanted => {
            for (name, table) in [("jit", jit as fn()), ("floor", floor), ("scale", scale)] {
                if wanted.is_empty() || wanted.iter().any(|word| word == name) {
                    table();
                }
            }
        }
    }
}
