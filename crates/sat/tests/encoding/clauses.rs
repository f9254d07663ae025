//! Clauses allow exactly the assignments that the circuit does, call after call.

use pleach_sat::{Circuit, Cnf, Lit};

use crate::gates::{grow, tabled_inputs};
use crate::session::{FORMS, Session, assignments};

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

#[test]
fn counting_values_loses_no_solution() {
    for seed in 0..200 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut session = Session::new();
        let ranges: Vec<_> = (0..5)
            .map(|_| (random.i64(0..2), random.i64(3..5)))
            .collect();
        let numbers: Vec<_> = ranges
            .iter()
            .map(|&(low, high)| session.range_in(FORMS[random.usize(..4)], low, high))
            .collect();
        let (mut expected, mut conjuncts) = (assignments(&ranges), Vec::new());
        for (first, second) in
            (0..5).flat_map(|first| (0..first).map(move |second| (first, second)))
        {
            let shift = i64::from(random.u8(..12) == 0);
            let difference = session.circuit.subtract(numbers[first], numbers[second]);
            conjuncts.push(!session.equals(difference, shift));
            expected.retain(|values| values[first] - values[second] != shift);
        }
        let banned = random.i64(0..5);
        for position in 0..random.usize(..=5) {
            conjuncts.push(!session.equals(numbers[position], banned));
            expected.retain(|values| values[position] != banned);
        }
        let root = session.circuit.and_all(&conjuncts);
        session.assert(root);
        assert_eq!(session.enumerate(&numbers), expected, "seed {seed}");
    }
}

#[test]
fn too_many_pigeons_need_no_search() {
    let mut circuit = Circuit::new();
    let pigeons: Vec<_> = (0..20).map(|_| circuit.choice(19)).collect();
    let mut root = Lit::TRUE;
    for (position, first) in pigeons.iter().enumerate() {
        for second in &pigeons[..position] {
            let shared: Vec<_> = first
                .iter()
                .zip(second)
                .map(|(&own, &other)| circuit.and(own, other))
                .collect();
            let collide = circuit.or_all(&shared);
            root = circuit.and(root, !collide);
        }
    }
    let mut clauses = Vec::new();
    Cnf::new().assert(&mut circuit, root, &mut clauses);
    assert!(clauses.contains(&Vec::new()));
}
