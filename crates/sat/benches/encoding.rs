//! How fast gates are made and found, and how fast clauses come out.

use std::hint::black_box;

use criterion::{BatchSize, BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use pleach_sat::{Circuit, ClauseSink, Cnf, Lit, Num};

const INPUTS: usize = 256;
/// Operands are drawn from this many of the latest gates, as a program's mostly are.
const WINDOW: usize = 1024;

struct Discard;

impl ClauseSink for Discard {
    fn add_clause(&mut self, clause: &[i32]) {
        black_box(clause);
    }
}

fn inputs(circuit: &mut Circuit) -> Vec<Lit> {
    (0..INPUTS).map(|_| circuit.input()).collect()
}

/// Makes the same gates each time, and returns the latest.
fn random_gates(circuit: &mut Circuit, inputs: &[Lit], count: usize) -> Vec<Lit> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut window: Vec<Lit> = inputs.iter().copied().cycle().take(WINDOW).collect();
    for step in 0..count {
        let [a, b, c] = [(); 3].map(|()| window[random.usize(..WINDOW)].negate_if(random.bool()));
        let gate = if step % 2 == 0 {
            circuit.and(a, b)
        } else {
            circuit.ite(a, b, c)
        };
        if !gate.is_constant() {
            window[step % WINDOW] = gate;
        }
    }
    window
}

fn gate_creation(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("gates");
    group.sample_size(10);
    for count in [100_000, 1_000_000, 10_000_000] {
        group.throughput(Throughput::Elements(count as u64));
        group.bench_function(BenchmarkId::new("create", count), |bencher| {
            bencher.iter(|| {
                let mut circuit = Circuit::new();
                let inputs = inputs(&mut circuit);
                random_gates(&mut circuit, &inputs, count)
            });
        });
        group.bench_function(BenchmarkId::new("find", count), |bencher| {
            let mut circuit = Circuit::new();
            let inputs = inputs(&mut circuit);
            random_gates(&mut circuit, &inputs, count);
            bencher.iter(|| random_gates(&mut circuit, &inputs, count));
        });
    }
}

fn plain_gates(circuit: &mut Circuit) -> Lit {
    let inputs = inputs(circuit);
    let latest = random_gates(circuit, &inputs, 100_000);
    circuit.or_all(&latest)
}

fn ranges(circuit: &mut Circuit, count: usize, high: i64) -> Vec<Num> {
    (0..count)
        .map(|_| circuit.range(&0.into(), &high.into()))
        .collect()
}

fn all_different(circuit: &mut Circuit) -> Lit {
    let numbers = ranges(circuit, 50, 49);
    let pairs = numbers
        .iter()
        .enumerate()
        .flat_map(|(end, &last)| numbers[..end].iter().map(move |&other| (last, other)));
    let differences: Vec<Lit> = pairs
        .map(|(left, right)| !circuit.equal(left, right))
        .collect();
    circuit.and_all(&differences)
}

fn count_at_most_half(circuit: &mut Circuit) -> Lit {
    let count = ranges(circuit, 500, 1)
        .into_iter()
        .fold(Num::ZERO, |sum, flag| circuit.add(sum, flag));
    let half = circuit.small(250);
    circuit.less(count, half)
}

fn wide_product(circuit: &mut Circuit) -> Lit {
    let numbers = ranges(circuit, 3, i64::MAX);
    let product = circuit.multiply(numbers[0], numbers[1]);
    circuit.equal(product, numbers[2])
}

fn clause_output(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("cnf");
    let mut measure = |name: &str, build: fn(&mut Circuit) -> Lit| {
        let prepare = || {
            let mut circuit = Circuit::new();
            let root = build(&mut circuit);
            (circuit, root)
        };
        let encode = |(mut circuit, root): (Circuit, Lit)| {
            let mut cnf = Cnf::new();
            cnf.assert(&mut circuit, root, &mut Discard);
            cnf.clause_count()
        };
        group.throughput(Throughput::Elements(encode(prepare()) as u64));
        group.bench_function(name, |bencher| {
            bencher.iter_batched(prepare, encode, BatchSize::LargeInput)
        });
    };
    measure("gates", plain_gates);
    measure("all-different", all_different);
    measure("count", count_at_most_half);
    measure("product", wide_product);
}

criterion_group!(benches, gate_creation, clause_output);
criterion_main!(benches);
