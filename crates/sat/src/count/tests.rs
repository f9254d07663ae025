//! Counts that are known, and random circuits against enumeration.

use super::{DEFAULT_NODE_LIMIT, Unknown, count};
use crate::solver::ShouldStop;
use crate::{Circuit, Lit, Model, Num};
use num_bigint::BigUint;
use std::collections::BTreeSet;
use std::sync::Arc;

fn counted(circuit: &mut Circuit, root: Lit, observed: &[Lit]) -> BigUint {
    count(circuit, root, observed, DEFAULT_NODE_LIMIT, &never()).unwrap()
}

fn never() -> ShouldStop {
    Arc::new(|| false)
}

fn inputs(circuit: &mut Circuit, count: usize) -> Vec<Lit> {
    (0..count).map(|_| circuit.input()).collect()
}

/// The constraint, and the bits of the columns.
fn queens(circuit: &mut Circuit, size: i64) -> (Lit, Vec<Lit>) {
    let columns: Vec<Num> = (0..size)
        .map(|_| circuit.range(&1.into(), &size.into()))
        .collect();
    let mut safe = Vec::new();
    for (row, &column) in columns.iter().enumerate() {
        for (distance, &other) in (1..).zip(&columns[row + 1..]) {
            let (difference, distance) = (circuit.subtract(column, other), circuit.small(distance));
            let gap = circuit.abs(difference);
            safe.extend([!circuit.equal(column, other), !circuit.equal(gap, distance)]);
        }
    }
    let bits = columns
        .iter()
        .flat_map(|&column| circuit.bits(column))
        .collect();
    (circuit.and_all(&safe), bits)
}

#[test]
fn constants_have_one_solution_or_none() {
    let mut circuit = Circuit::new();
    assert_eq!(counted(&mut circuit, Lit::TRUE, &[]), 1u8.into());
    assert_eq!(counted(&mut circuit, Lit::FALSE, &[Lit::TRUE]), 0u8.into());
}

#[test]
fn free_booleans_give_a_power_of_two() {
    let mut circuit = Circuit::new();
    let flags = inputs(&mut circuit, 200);
    assert_eq!(
        counted(&mut circuit, Lit::TRUE, &flags),
        BigUint::from(1u8) << 200
    );
}

#[test]
fn no_adjacent_trues_give_a_fibonacci_number() {
    for length in [100, 20_000] {
        let mut circuit = Circuit::new();
        let flags = inputs(&mut circuit, length);
        let apart: Vec<Lit> = flags
            .windows(2)
            .map(|pair| !circuit.and(pair[0], pair[1]))
            .collect();
        let root = circuit.and_all(&apart);
        let step = |(last, before): (BigUint, BigUint), _| (&last + before, last);
        let (expected, _) = (0..length).fold((1u8.into(), 1u8.into()), step);
        assert_eq!(counted(&mut circuit, root, &flags), expected);
    }
}

#[test]
fn ten_queens_have_724_solutions() {
    let mut circuit = Circuit::new();
    let (root, bits) = queens(&mut circuit, 10);
    assert_eq!(counted(&mut circuit, root, &bits), 724u32.into());
}

#[test]
fn what_lies_beyond_the_end_of_a_list_is_not_counted() {
    let mut circuit = Circuit::new();
    let (mut is_present, mut observed) = (Lit::TRUE, Vec::new());
    for _ in 0..60 {
        let goes_on = circuit.input();
        is_present = circuit.and(is_present, goes_on);
        observed.push(is_present);
        for guard in circuit.choice(3) {
            observed.push(circuit.and(is_present, guard));
        }
    }
    let expected: BigUint = (0..=60).map(|length| BigUint::from(3u8).pow(length)).sum();
    assert_eq!(counted(&mut circuit, Lit::TRUE, &observed), expected);
}

#[test]
fn large_choices_and_wide_numbers_stay_small() {
    let mut circuit = Circuit::new();
    let (first, second) = (circuit.choice(500), circuit.choice(500));
    let same: Vec<Lit> = first
        .iter()
        .zip(&second)
        .map(|(&one, &other)| circuit.and(one, other))
        .collect();
    let differ = !circuit.or_all(&same);
    assert_eq!(
        counted(&mut circuit, differ, &[first, second].concat()),
        (500u32 * 499).into()
    );

    let [low, high] = [(); 2].map(|()| circuit.range(&0.into(), &u32::MAX.into()));
    let bits = [circuit.bits(low), circuit.bits(high)].concat();
    let ascends = circuit.less(low, high);
    assert_eq!(
        counted(&mut circuit, ascends, &bits),
        (u64::from(u32::MAX) << 31).into()
    );
}

#[test]
fn limits_give_unknown() {
    let mut circuit = Circuit::new();
    let (root, bits) = queens(&mut circuit, 14);
    assert_eq!(
        count(&mut circuit, root, &bits, 1000, &never()),
        Err(Unknown::NodeLimit)
    );
    let at_once: ShouldStop = Arc::new(|| true);
    assert_eq!(
        count(&mut circuit, root, &bits, DEFAULT_NODE_LIMIT, &at_once),
        Err(Unknown::Stopped)
    );
}

#[test]
fn random_circuits_agree_with_enumeration() {
    for seed in 0..300 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut circuit = Circuit::new();
        let mut pool = inputs(&mut circuit, 2);
        let guards = circuit.choice(random.usize(2..5));
        pool.extend(&guards);
        let [left, right] = [(); 2].map(|()| circuit.range(&(-1).into(), &random.i32(1..3).into()));
        let zero = circuit.small(0);
        pool.extend([
            circuit.less(left, right),
            circuit.equal(left, zero),
            circuit.less(zero, right),
        ]);
        if random.bool() {
            pool.extend(circuit.bits(left));
        }
        for _ in 0..8 {
            let [first, second, third] =
                [(); 3].map(|()| pool[random.usize(..pool.len())].negate_if(random.bool()));
            pool.push(if random.bool() {
                circuit.and(first, second)
            } else {
                circuit.ite(first, second, third)
            });
        }
        let root = pool[pool.len() - 1];
        pool.retain(|_| random.u8(..3) == 0);
        pool.extend(guards.iter().filter(|_| seed % 4 == 0));
        let found = counted(&mut circuit, root, &pool);
        assert_eq!(
            found,
            enumerated(&mut circuit, root, &pool).into(),
            "seed {seed}"
        );
    }
}

fn enumerated(circuit: &mut Circuit, root: Lit, observed: &[Lit]) -> usize {
    let expanded = circuit.expand(&[observed, &[root]].concat());
    let axioms = circuit.axioms(&expanded);
    let nodes = (1..=circuit.gate_count()).map(Lit::of_node);
    let inputs: Vec<Lit> = nodes
        .filter(|&lit| circuit.node(lit) == crate::Node::Input)
        .collect();
    let mut appearances = BTreeSet::new();
    for pattern in 0..1u32 << inputs.len() {
        let model = Model::from_inputs(
            inputs
                .iter()
                .zip(0..)
                .map(|(&input, place)| (input, pattern >> place & 1 == 1)),
        );
        if model.lit(circuit, axioms) && model.lit(circuit, root) {
            appearances.insert(Vec::from_iter(
                observed.iter().map(|&lit| model.lit(circuit, lit)),
            ));
        }
    }
    appearances.len()
}
