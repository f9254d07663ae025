//! Finding solvers, and what happens when one is absent or misbehaves.

use super::{build, never};
use crate::solver::native::NativeSolver;
use crate::solver::{Backend, LoadError, Verdict};
use ipasir::{IpasirSolver, Lit, SolveResponse};
use std::cell::Cell;
use std::fs;
use std::rc::Rc;

#[test]
fn misbehaving_solvers_are_refused_or_give_unknown() {
    let directory = build("mocks/build.sh");
    let find = |name| Backend::find_in(name, &[directory.path().to_owned()]);
    let message = find("incomplete").unwrap_err().to_string();
    assert!(
        message.ends_with("it has no function `ipasir_failed`"),
        "{message}"
    );
    assert!(matches!(
        find("unstartable"),
        Err(LoadError::CannotStart { .. })
    ));
    let faults = [
        ("giving-up", "gave up"),
        ("nonsense", "failed: invalid response 42 from solve"),
    ];
    for (name, fault) in faults {
        let mut solver = find(name).unwrap().start();
        solver.add_clause(&[1]);
        assert_eq!(solver.solve(&[], &never()), Verdict::Unknown);
        assert_eq!(solver.fault(), Some(fault));
    }
}

#[test]
fn absent_and_foreign_files_are_named() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("libipasirtext.so");
    let missing = Backend::find(path.to_str().unwrap());
    assert!(matches!(missing, Err(LoadError::MissingFile { .. })));
    fs::write(&path, "not a library").unwrap();
    fs::write(directory.path().join("notes.txt"), "").unwrap();
    let found = Backend::discover_in(&[directory.path().to_owned()]);
    let names: Vec<&str> = found.iter().map(|solver| solver.name.as_str()).collect();
    assert_eq!(names, ["cadical", "text"]);
    assert!(matches!(
        found[1].backend,
        Err(LoadError::NotALibrary { .. })
    ));
    let unknown = Backend::find_in("glucose", &["nowhere".into()])
        .unwrap_err()
        .to_string();
    assert!(unknown.starts_with("there is no solver named `glucose` in `nowhere`"));
}

#[test]
fn options_reach_cadical_or_are_refused() {
    for (name, expected) in [
        ("cadical:lucky=0,phase=0", false),
        ("cadical:lucky=0,phase=1", true),
    ] {
        let mut solver = Backend::find(name).unwrap().start();
        solver.add_clause(&[1, -2]);
        solver.add_clause(&[-1, 2]);
        assert_eq!(solver.solve(&[], &never()), Verdict::Sat);
        assert_eq!(solver.value(1), expected);
    }
    let refusals = [
        ("cadical:sead=0", "no option of that name"),
        ("cadical:phase=2", "out of range"),
        ("cadical:seed", "NAME=NUMBER"),
        ("cadical:factor=1", "does not work through IPASIR"),
    ];
    for (name, cause) in refusals {
        let message = Backend::find(name).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn learned_clauses_reach_the_callback() {
    let mut solver = NativeSolver::init();
    let learned = Rc::new(Cell::new(0));
    let counter = learned.clone();
    solver.set_learn(10, move |clause| counter.set(counter.get() + clause.len()));
    for signs in 0..16 {
        let literal = |bit: i32| Lit::try_from((bit + 1) * (1 - 2 * (signs >> bit & 1))).unwrap();
        solver.add_clause((0..4).map(literal));
    }
    assert_eq!(solver.solve(), Ok(SolveResponse::Unsat));
    assert!(learned.get() > 0);
}
