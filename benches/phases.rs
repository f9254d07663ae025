//! Times compiling, encoding and solving apart, with the JIT off and on: for each example, and for
//! programs that do little but merge, compare, look up calls or compute on known data.

use criterion::{Criterion, criterion_group, criterion_main};
use pleach::{Jit, Options, Parameter, Program, Source, Statistics};
use std::time::Duration;

const PROBLEMS: [(&str, &str); 15] = [
    ("examples/Pixel.hs", "True"),
    ("examples/Queens.hs", "32"),
    ("examples/QueensPeano.hs", "32"),
    ("examples/Toyama.hs", "toyama"),
    ("examples/Loops.hs", "examples/params/toyama.ari"),
    ("examples/Lpo.hs", "examples/params/ackermann.ari"),
    ("examples/Rna.hs", "\"((((....))))..((((....))))....\""),
    ("examples/Subword.hs", "(50, 100)"),
    ("examples/Sudoku.hs", "examples/params/sudoku-17.json"),
    ("examples/Colouring.hs", "examples/params/petersen.json"),
    ("examples/Knapsack.hs", "examples/params/knapsack.json"),
    ("benches/programs/Merge.hs", "100"),
    ("benches/programs/Compare.hs", "40"),
    ("benches/programs/Memo.hs", "1000"),
    ("benches/programs/Known.hs", "1"),
];

/// Starts from the source each time, so that the JIT's own work counts.
fn solve(file: &str, parameter: &str, jit: Jit) -> Statistics {
    let parameter = if parameter.starts_with("examples/") {
        Parameter::file(parameter)
    } else {
        Parameter::expression(parameter)
    };
    let program = Program::compile(&Source::from_file(file), &Options::new().jit(jit))
        .expect("the program compiles");
    let mut runner = program.runner();
    let solution = runner.solve(&parameter).expect("the parameter fits").next();
    solution
        .expect("there is a solution")
        .expect("the search ends");
    runner.statistics()
}

fn phases(criterion: &mut Criterion) {
    type Phase = fn(Statistics) -> Duration;
    let phases: [(&str, Phase); 3] = [
        ("compile", |run| run.compile),
        ("encode", |run| run.encode),
        ("solve", |run| run.solve),
    ];
    for (file, parameter) in PROBLEMS {
        let mut group = criterion.benchmark_group(file.rsplit('/').next().unwrap_or(file));
        group
            .sample_size(10)
            .warm_up_time(Duration::from_millis(200))
            .measurement_time(Duration::from_secs(1));
        for (phase, time_of) in phases {
            for jit in [Jit::Off, Jit::Auto, Jit::Always] {
                group.bench_function(format!("{phase}/{jit:?}").to_lowercase(), |bencher| {
                    bencher.iter_custom(|runs| {
                        (0..runs)
                            .map(|_| time_of(solve(file, parameter, jit)))
                            .sum()
                    });
                });
            }
        }
    }
}

criterion_group!(benches, phases);
criterion_main!(benches);
