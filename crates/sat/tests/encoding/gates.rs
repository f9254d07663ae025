//! Rewriting keeps the meaning of gates, and knows what it should.

use std::sync::Arc;

use pleach_sat::{Circuit, Cnf, Lit, Model};

use crate::session::Session;

/// A literal with its truth table over six inputs.
pub type Tabled = (Lit, u64);

pub fn tabled_inputs(circuit: &mut Circuit) -> Vec<Tabled> {
    let column = |input: usize| {
        (0..64)
            .filter(|row| row >> input & 1 == 1)
            .map(|row| 1u64 << row)
            .sum()
    };
    (0..6)
        .map(|input| (circuit.input(), column(input)))
        .collect()
}

/// Adds a gate over the pool, mostly over its newest members.
pub fn grow(circuit: &mut Circuit, pool: &mut Vec<Tabled>, random: &mut fastrand::Rng) -> Tabled {
    let [(a, first), (b, second), (c, third)] = [(); 3].map(|()| {
        let oldest = if random.bool() { pool.len() - 4 } else { 0 };
        let (lit, table) = pool[random.usize(oldest..pool.len())];
        if random.bool() {
            (lit, table)
        } else {
            (!lit, !table)
        }
    });
    let gate = match random.u8(..5) {
        0 | 1 => (circuit.and(a, b), first & second),
        2 => (circuit.or_all(&[a, b, c]), first | second | third),
        3 => (circuit.xor(a, b), first ^ second),
        _ => (circuit.ite(a, b, c), first & second | !first & third),
    };
    pool.push(gate);
    gate
}

#[test]
fn gates_match_truth_tables_and_repeat_without_growth() {
    for seed in 0..200 {
        let mut circuit = Circuit::new();
        let inputs = tabled_inputs(&mut circuit);
        let build = |circuit: &mut Circuit| {
            let (mut pool, mut random) = (inputs.clone(), fastrand::Rng::with_seed(seed));
            (0..60)
                .map(|_| grow(circuit, &mut pool, &mut random))
                .collect::<Vec<_>>()
        };
        let gates = build(&mut circuit);
        let size = circuit.gate_count();
        assert_eq!(build(&mut circuit), gates);
        assert_eq!(circuit.gate_count(), size);
        for row in 0..64 {
            let model = Model::from_inputs(
                inputs
                    .iter()
                    .map(|&(input, table)| (input, table >> row & 1 == 1)),
            );
            for &(lit, table) in &gates {
                assert_eq!(
                    model.lit(&circuit, lit),
                    table >> row & 1 == 1,
                    "seed {seed}"
                );
            }
        }
    }
}

#[test]
fn guards_of_a_choice_exclude_each_other() {
    let mut circuit = Circuit::new();
    let guards = circuit.choice(3);
    let other = circuit.input();
    assert_eq!(circuit.and(guards[0], guards[2]), Lit::FALSE);
    assert_eq!(circuit.and(guards[1], !guards[2]), guards[1]);
    assert_eq!(circuit.and(!guards[0], !guards[1]), guards[2]);
    assert_eq!(circuit.or_all(&guards), Lit::TRUE);
    let guarded = circuit.and(guards[0], other);
    assert_eq!(circuit.and(guarded, guards[1]), Lit::FALSE);
}

#[test]
fn comparisons_of_the_same_numbers_know_each_other() {
    let mut session = Session::new();
    let (x, y) = (session.range(0, 99), session.range(0, 99));
    let circuit = &mut session.circuit;
    let (below, above, same) = (circuit.less(x, y), circuit.less(y, x), circuit.equal(y, x));
    assert_eq!(circuit.and(below, above), Lit::FALSE);
    assert_eq!(circuit.and(below, !same), below);
    assert_eq!(circuit.and(!below, !above), same);
    assert_eq!(circuit.select(below, y, x), circuit.max(x, y));
    assert_eq!(circuit.select(below, x, y), circuit.min(y, x));
}

#[test]
fn deep_circuits_need_no_stack() {
    let mut session = Session::new();
    let (mut parity, mut greatest) = (Lit::FALSE, session.range(0, 2));
    for _ in 0..100_000 {
        let (input, number) = (session.circuit.input(), session.range(0, 2));
        parity = session.circuit.xor(parity, input);
        greatest = session.circuit.select(input, greatest, number);
    }
    let is_one = session.equals(greatest, 1);
    let root = session.circuit.and(parity, is_one);
    let mut clauses = Vec::new();
    session.cnf.assert(&mut session.circuit, root, &mut clauses);
    assert!(clauses.len() > 400_000);
    let model = session.cnf.model(&session.circuit, &mut |_| true);
    assert!(!model.lit(&session.circuit, parity));
    assert_eq!(model.number(&session.circuit, greatest), 0.into());
    assert!(!session.circuit.expand(&[root])[0].is_constant());
}

#[test]
fn limits_end_a_large_product_early() {
    let limits: [fn(&mut Circuit); 2] = [
        |circuit| circuit.set_gate_limit(5_000),
        |circuit| circuit.set_should_stop(Arc::new(|| true)),
    ];
    for limit in limits {
        let mut circuit = Circuit::new();
        let large = num_bigint::BigInt::from(1) << 2_000;
        let [x, y, z] = [(); 3].map(|()| circuit.range(&0.into(), &large));
        let product = circuit.multiply(x, y);
        let root = circuit.equal(product, z);
        limit(&mut circuit);
        Cnf::new().assert(&mut circuit, root, &mut Vec::new());
        assert!(circuit.is_exhausted());
        assert!(circuit.gate_count() < 100_000);
        circuit.clear();
        assert!(!circuit.is_exhausted());
        assert_eq!(circuit.gate_count(), 0);
    }
}
