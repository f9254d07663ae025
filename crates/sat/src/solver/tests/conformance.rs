//! What Pleach needs of a solver, checked on each real one.

use super::{build, never};
use crate::solver::{Backend, ShouldStop, Solver, Verdict};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

/// The libraries stay loaded after their files are gone.
static LIBRARIES: LazyLock<[Backend; 3]> = LazyLock::new(|| {
    let directory = build("build.sh");
    let directories = [directory.path().to_owned()];
    ["cadical-debian", "picosat", "minisat"]
        .map(|name| Backend::find_in(name, &directories).unwrap())
});

#[test]
fn embedded_cadical_conforms() {
    conforms(&Backend::embedded(), "cadical");
}

#[test]
fn embedded_cadical_with_options_conforms() {
    conforms(&Backend::find("cadical:seed=7,phase=0").unwrap(), "cadical");
}

#[test]
fn debians_cadical_conforms() {
    conforms(&LIBRARIES[0], "cadical");
}

#[test]
fn picosat_conforms() {
    conforms(&LIBRARIES[1], "picosat");
}

#[test]
fn minisat_conforms() {
    conforms(&LIBRARIES[2], "minisat");
}

fn conforms(backend: &Backend, name: &str) {
    assert!(backend.signature().starts_with(name), "{backend:?}");
    decides_trivial_formulas(backend.start());
    forgets_assumptions(backend.start());
    forgets_assumptions(backend.start_incremental());
    names_failed_assumptions(backend.start());
    gives_unused_variables_a_value(backend.start());
    stops_and_goes_on(backend.start());
    std::thread::scope(|scope| {
        for seeds in [0..20, 20..40] {
            scope.spawn(|| seeds.for_each(|seed| agrees_with_brute_force(backend.start(), seed)));
        }
    });
}

fn decides_trivial_formulas(mut solver: Solver) {
    assert_eq!(solver.solve(&[], &never()), Verdict::Sat);
    assert!(!solver.value(1));
    solver.add_clause(&[1, -1]);
    solver.add_clause(&[2, 2]);
    assert_eq!(solver.solve(&[], &never()), Verdict::Sat);
    assert!(solver.value(2) && !solver.value(-2));
    solver.add_clause(&[]);
    assert_eq!(solver.solve(&[], &never()), Verdict::Unsat);
    assert_eq!(solver.solve(&[1], &never()), Verdict::Unsat);
    assert!(!solver.failed(1));
}

fn forgets_assumptions(mut solver: Solver) {
    solver.add_clause(&[1, 2]);
    assert_eq!(solver.solve(&[-1], &never()), Verdict::Sat);
    assert!(!solver.value(1) && solver.value(2));
    assert_eq!(solver.solve(&[-1, -2], &never()), Verdict::Unsat);
    assert_eq!(solver.solve(&[-2], &never()), Verdict::Sat);
    assert!(solver.value(1) && !solver.value(2));
}

fn names_failed_assumptions(mut solver: Solver) {
    solver.add_clause(&[-1, 2]);
    solver.add_clause(&[-2, 3]);
    solver.add_clause(&[4, 5]);
    assert_eq!(solver.solve(&[4, 1, -3], &never()), Verdict::Unsat);
    assert!(solver.failed(1) && solver.failed(-3));
    assert!(!solver.failed(4) && !solver.failed(3) && !solver.failed(99));
    assert_eq!(solver.solve(&[7, -7], &never()), Verdict::Unsat);
    assert!(solver.failed(7) && solver.failed(-7));
}

fn gives_unused_variables_a_value(mut solver: Solver) {
    solver.add_clause(&[5]);
    assert_eq!(solver.solve(&[9], &never()), Verdict::Sat);
    assert!(solver.value(5) && solver.value(9));
    assert_ne!(solver.value(3), solver.value(-3));
    assert!(!solver.value(1_000_000));
}

/// Under the assumption `switch`, 20 pigeons sit in 19 holes, which no solver refutes in a day.
fn stops_and_goes_on(mut solver: Solver) {
    let (pigeons, holes, switch) = (20, 19, 1000);
    let sits = |pigeon: i32, hole: i32| pigeon * holes + hole + 1;
    for pigeon in 0..pigeons {
        let somewhere = (0..holes).map(|hole| sits(pigeon, hole));
        solver.add_clause(&somewhere.chain([-switch]).collect::<Vec<_>>());
        for other in 0..pigeon {
            for hole in 0..holes {
                solver.add_clause(&[-sits(pigeon, hole), -sits(other, hole)]);
            }
        }
    }
    let questions = AtomicUsize::new(0);
    let soon: ShouldStop = Arc::new(move || questions.fetch_add(1, Ordering::Relaxed) >= 3);
    assert_eq!(solver.solve(&[switch], &soon), Verdict::Unknown);
    assert_eq!(solver.fault(), None);
    assert_eq!(solver.solve(&[-switch], &soon), Verdict::Unknown);
    assert_eq!(solver.solve(&[-switch], &never()), Verdict::Sat);
}

/// Adds random clauses until none can be satisfied, solving under random assumptions on the way.
fn agrees_with_brute_force(mut solver: Solver, seed: u64) {
    const VARIABLES: i32 = 8;
    let mut random = fastrand::Rng::with_seed(seed);
    let mut literals = || [(); 3].map(|()| random.i32(1..=VARIABLES) * (2 * random.i32(0..2) - 1));
    let holds = |model: u32, literal: i32| (model >> (literal.abs() - 1) & 1 == 1) == (literal > 0);
    let all_hold = |model: u32, set: &[i32]| set.iter().all(|&literal| holds(model, literal));
    let mut models: Vec<u32> = (0..1 << VARIABLES).collect();
    while !models.is_empty() {
        let (clause, assumptions) = (literals(), literals());
        solver.add_clause(&clause);
        models.retain(|&model| clause.iter().any(|&literal| holds(model, literal)));
        match solver.solve(&assumptions, &never()) {
            Verdict::Sat => {
                let bits = (0..VARIABLES).map(|index| u32::from(solver.value(index + 1)) << index);
                let model = bits.sum();
                assert!(
                    models.contains(&model) && all_hold(model, &assumptions),
                    "seed {seed}"
                );
            }
            Verdict::Unsat => {
                let mut core = assumptions.to_vec();
                core.retain(|&literal| solver.failed(literal));
                assert!(
                    !models.iter().any(|&model| all_hold(model, &core)),
                    "seed {seed}"
                );
            }
            Verdict::Unknown => panic!("no answer for seed {seed}"),
        }
    }
}
