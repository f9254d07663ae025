//! Clauses allow exactly the assignments that the circuit does, call after call.

use pleach_sat::{Circuit, Cnf, Lit};

use crate::gates::{grow, tabled_inputs};
use crate::session::Session;

#[test]
fn any_sequence_of_calls_matches_truth_tables() {
    for seed in 0..400 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut session = Session::new();
        let inputs = tabled_inputs(&mut session.circuit);
        let (mut pool, mut allowed, mut activated) = (inputs.clone(), u64::MAX, Vec::new());
        while allowed != 0 && pool.len() < 100 {
            for _ in 0..random.usize(1..12) {
                grow(&mut session.circuit, &mut pool, &mut random);
            }
            let [(a, first), (b, second), (c, third)] = [(); 3].map(|()| {
                let (lit, table) = pool[random.usize(pool.len() / 2..pool.len())];
                if random.bool() {
                    (lit, table)
                } else {
                    (!lit, !table)
                }
            });
            let Session {
                circuit,
                cnf,
                solver,
            } = &mut session;
            match random.u8(..4) {
                0 => {
                    cnf.assert(circuit, a, solver);
                    allowed &= first;
                }
                1 => {
                    cnf.add_clause(circuit, &[a, b], solver);
                    allowed &= first | second;
                }
                _ => {
                    let activation = cnf.fresh_variable();
                    cnf.assert_under(circuit, activation, a, solver);
                    activated.push((activation, first));
                }
            }
            let active = random.choice(&activated).copied();
            let expected = allowed & third & active.map_or(u64::MAX, |(_, table)| table);
            let model =
                session.solve_under(active.map(|(activation, _)| activation).as_slice(), &[c]);
            assert_eq!(model.is_some(), expected != 0, "seed {seed}");
            if let Some(model) = model {
                let agrees = |&(input, table): &(Lit, u64)| {
                    if model.lit(&session.circuit, input) {
                        table
                    } else {
                        !table
                    }
                };
                assert_ne!(
                    inputs
                        .iter()
                        .map(agrees)
                        .fold(expected, |rows, table| rows & table),
                    0,
                    "seed {seed}"
                );
            }
        }
        let numbers: Vec<_> = inputs
            .iter()
            .map(|&(input, _)| session.circuit.indicator(input))
            .collect();
        assert_eq!(
            session.enumerate(&numbers).len(),
            allowed.count_ones() as usize,
            "seed {seed}"
        );
    }
}

#[test]
fn gates_that_are_used_once_get_no_variable() {
    let mut circuit = Circuit::new();
    let [a, b, c, d] = [(); 4].map(|()| circuit.input());
    let both = circuit.and(c, d);
    let root = circuit.or_all(&[a, b, both]);
    let (mut cnf, mut clauses) = (Cnf::new(), Vec::new());
    cnf.record_origins();
    cnf.assert(&mut circuit, root, &mut clauses);
    assert_eq!((cnf.variable_count(), cnf.clause_count()), (4, 2));
    assert_eq!(cnf.origins(), [both, both]);
}

#[test]
fn clauses_of_a_comparison_are_traced_to_it() {
    let mut session = Session::new();
    let (x, y) = (session.range(0, 100_000), session.range(0, 7));
    let root = session.circuit.less(x, y);
    session.cnf.record_origins();
    session.assert(root);
    assert_eq!(
        session.cnf.origins(),
        vec![root.positive(); session.cnf.clause_count()]
    );
}

#[test]
fn unknowns_outside_the_formula_take_every_value_once() {
    let mut session = Session::new();
    let numbers = [session.range(-3, 9), session.range(5_000, 5_002)];
    assert_eq!(session.enumerate(&numbers).len(), 13 * 3);
    let mut session = Session::new();
    let wide = session.range(-700, 700);
    assert_eq!(
        session.enumerate(&[wide]),
        (-700..=700).map(|value| vec![value]).collect::<Vec<_>>()
    );
}

#[test]
fn a_large_choice_has_one_true_guard() {
    let mut session = Session::new();
    let guards = session.circuit.choice(150);
    let numbers: Vec<_> = guards
        .iter()
        .map(|&guard| session.circuit.indicator(guard))
        .collect();
    assert_eq!(session.enumerate(&numbers).len(), 150);
}
