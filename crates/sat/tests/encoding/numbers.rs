//! Every operation agrees with `BigInt`, in every form of its operands.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use pleach_sat::{Circuit, Lit, Model, Num};

use crate::session::{FORMS, Session, assignments};

type Operation = (
    fn(&mut Circuit, Num, Num) -> Num,
    fn(&BigInt, &BigInt) -> BigInt,
);

fn nonzero(divisor: &BigInt) -> BigInt {
    if divisor.is_zero() {
        1.into()
    } else {
        divisor.clone()
    }
}

const OPERATIONS: [Operation; 17] = [
    (Circuit::add, |a, b| a + b),
    (Circuit::subtract, |a, b| a - b),
    (Circuit::multiply, |a, b| a * b),
    (Circuit::min, |a, b| a.min(b).clone()),
    (Circuit::max, |a, b| a.max(b).clone()),
    (Circuit::quot, |a, b| a / nonzero(b)),
    (Circuit::rem, |a, b| a % nonzero(b)),
    (Circuit::div, |a, b| a.div_floor(&nonzero(b))),
    (Circuit::modulo, |a, b| a.mod_floor(&nonzero(b))),
    (Circuit::bit_and, |a, b| a & b),
    (Circuit::bit_or, |a, b| a | b),
    (Circuit::bit_xor, |a, b| a ^ b),
    (|circuit, a, _| circuit.abs(a), |a, _| a.abs()),
    (
        |circuit, a, _| circuit.restrict(a, &(-2).into(), &3.into()),
        |a, _| a.clone().clamp((-2).into(), 3.into()),
    ),
    (
        |circuit, a, _| {
            let bits = circuit.bits(a);
            circuit.from_bits(&bits)
        },
        |a, _| a.clone(),
    ),
    (
        |circuit, a, b| {
            let is_less = circuit.less(a, b);
            circuit.indicator(is_less)
        },
        |a, b| (a < b).into(),
    ),
    (
        |circuit, a, b| {
            let is_equal = circuit.equal(a, b);
            circuit.indicator(is_equal)
        },
        |a, b| (a == b).into(),
    ),
];

/// Checks the number's interval, value and bits, and its comparisons both ways, at one point.
fn check(session: &mut Session, point: &[Lit], number: Num, expected: &BigInt, context: &str) {
    let (low, high) = session.circuit.bounds(number);
    assert!(low <= *expected && *expected <= high, "{context}");
    let [value, next] =
        [expected.clone(), expected + 1].map(|value| session.circuit.constant(&value));
    let circuit = &mut session.circuit;
    let truths = [
        circuit.equal(number, value),
        !circuit.equal(number, next),
        circuit.less(number, next),
        !circuit.less(number, value),
    ];
    let model = session
        .solve(&[point, &truths].concat())
        .unwrap_or_else(|| panic!("no model: {context}"));
    assert_eq!(
        model.number(&session.circuit, number),
        *expected,
        "{context}"
    );
    for truth in truths {
        assert!(
            session.solve(&[point, &[!truth]].concat()).is_none(),
            "{context}"
        );
    }
    for lit in session.circuit.expand(&truths) {
        assert!(model.lit(&session.circuit, lit), "{context}");
    }
    for (position, bit) in session.circuit.bits(number).into_iter().enumerate() {
        assert_eq!(
            model.lit(&session.circuit, bit),
            expected.bit(position as u64),
            "{context}"
        );
    }
}

#[test]
fn small_operands_in_every_pair_of_forms() {
    check_every_point([(-4, 4), (-3, 2)]);
}

#[test]
fn operands_of_one_sign_in_every_pair_of_forms() {
    check_every_point([(0, 5), (1, 4)]);
    check_every_point([(-4, -1), (0, 1)]);
}

#[test]
fn an_operand_that_is_known() {
    for known in [-2, 3, 4] {
        check_every_point([(-5, 5), (known, known)]);
        check_every_point([(known, known), (-2, 2)]);
    }
}

/// Up to 16 values, even binary inputs are read through tables. Beyond, comparators and adders are.
#[test]
fn operands_that_stay_binary() {
    check_every_point([(-8, 8), (-1, 2)]);
    check_every_point([(-1, 2), (0, 16)]);
}

fn check_every_point(ranges: [(i64, i64); 2]) {
    for (index, (build, compute)) in OPERATIONS.into_iter().enumerate() {
        for forms in FORMS
            .into_iter()
            .flat_map(|first| FORMS.map(|second| [first, second]))
        {
            let mut session = Session::new();
            let [x, y] =
                [0, 1].map(|side| session.range_in(forms[side], ranges[side].0, ranges[side].1));
            let result = build(&mut session.circuit, x, y);
            for values in assignments(&ranges) {
                let point = [session.equals(x, values[0]), session.equals(y, values[1])];
                let expected = compute(&values[0].into(), &values[1].into());
                check(
                    &mut session,
                    &point,
                    result,
                    &expected,
                    &format!("operation {index}, {forms:?}, {values:?}"),
                );
            }
        }
    }
}

#[test]
fn edges_of_wide_operands() {
    let limit: BigInt = BigInt::from(1) << 64;
    let edges = [
        -&limit,
        i64::MIN.into(),
        (-7).into(),
        0.into(),
        1.into(),
        i64::MAX.into(),
        limit.clone(),
    ];
    for (index, (build, compute)) in OPERATIONS.into_iter().enumerate() {
        let mut circuit = Circuit::new();
        let [x, y] = [(); 2].map(|()| circuit.range(&-&limit, &limit));
        for (a, b) in edges.iter().flat_map(|a| edges.iter().map(move |b| (a, b))) {
            let mut inputs = Vec::new();
            for (number, value) in [(x, a), (y, b)] {
                inputs.extend(
                    circuit
                        .bits(number)
                        .into_iter()
                        .zip(0..)
                        .map(|(bit, at)| (bit, value.bit(at))),
                );
            }
            let (model, expected) = (Model::from_inputs(inputs), compute(a, b));
            let (known_a, known_b) = (circuit.constant(a), circuit.constant(b));
            for (left, right) in [(x, y), (x, known_b), (known_a, y), (known_a, known_b)] {
                let result = build(&mut circuit, left, right);
                let bits = circuit.bits(result);
                let bits = circuit.expand(&bits);
                let through_bits = circuit.from_bits(&bits);
                for number in [result, through_bits] {
                    assert_eq!(
                        model.number(&circuit, number),
                        expected,
                        "operation {index} on {a} and {b}"
                    );
                }
            }
        }
    }
}

/// A number with its value at each point.
type Sampled = (Num, Vec<BigInt>);

fn random_term(circuit: &mut Circuit, pool: &[Sampled], random: &mut fastrand::Rng) -> Sampled {
    let [a, b, c, d] = [(); 4].map(|()| &pool[random.usize(..pool.len())]);
    let (c, d) = if random.u8(..3) == 0 { (b, a) } else { (c, d) };
    let points = 0..a.1.len();
    let choose = |holds: &dyn Fn(usize) -> bool| {
        points
            .clone()
            .map(|at| if holds(at) { c } else { d }.1[at].clone())
            .collect()
    };
    match random.u8(..10) {
        0 | 1 => {
            let condition = circuit.less(a.0, b.0);
            (
                circuit.select(condition, c.0, d.0),
                choose(&|at| a.1[at] < b.1[at]),
            )
        }
        2 | 3 => {
            let condition = circuit.equal(a.0, b.0);
            (
                circuit.select(condition, c.0, d.0),
                choose(&|at| a.1[at] == b.1[at]),
            )
        }
        kind => {
            let (build, compute) =
                OPERATIONS[random.usize(..if kind < 7 { 3 } else { OPERATIONS.len() })];
            (
                build(circuit, a.0, b.0),
                points.map(|at| compute(&a.1[at], &b.1[at])).collect(),
            )
        }
    }
}

#[test]
fn random_terms_match_arithmetic() {
    for seed in 0..400 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut session = Session::new();
        let (mut pool, mut points) = (Vec::<Sampled>::new(), vec![Vec::new(); 5]);
        for _ in 0..3 {
            let low = random.i64(-6..4);
            let high = low + [1, 2, 4, 9, 30][random.usize(..5)];
            let unknown = session.range_in(FORMS[random.usize(..4)], low, high);
            let values: Vec<i64> = points.iter().map(|_| random.i64(low..=high)).collect();
            points
                .iter_mut()
                .zip(&values)
                .for_each(|(point, &value)| point.push(session.equals(unknown, value)));
            pool.push((unknown, values.into_iter().map(BigInt::from).collect()));
            let constant = random.i64(-4..6) * [1, 1, 1, 1, 37, 1 << 58][random.usize(..6)];
            pool.push((
                session.circuit.small(constant),
                vec![constant.into(); points.len()],
            ));
        }
        let build = |circuit: &mut Circuit| {
            let (mut pool, mut random) = (pool.clone(), random.clone());
            (0..14).for_each(|_| pool.push(random_term(circuit, &pool, &mut random)));
            pool
        };
        let terms = build(&mut session.circuit);
        for (number, values) in terms.iter().rev().take(4) {
            for (point, expected) in points.iter().zip(values) {
                check(
                    &mut session,
                    point,
                    *number,
                    expected,
                    &format!("seed {seed}"),
                );
            }
        }
        let size = session.circuit.gate_count();
        assert_eq!(build(&mut session.circuit), terms, "seed {seed}");
        assert_eq!(session.circuit.gate_count(), size, "seed {seed}");
    }
}

#[test]
fn a_table_of_sparse_values_stays_one_hot() {
    let table = [7, -1_000_000, 7, 123_456_789, 0, 42];
    let mut session = Session::new();
    let index = session.range(0, 5);
    let mut entry = session.circuit.small(table[5]);
    for position in (0..5).rev() {
        let (is_here, value) = (
            session.equals(index, position),
            session.circuit.small(table[position as usize]),
        );
        entry = session.circuit.select(is_here, value, entry);
    }
    for (position, value) in (0..).zip(table) {
        let point = [session.equals(index, position)];
        check(&mut session, &point, entry, &value.into(), "table");
    }
    assert_eq!(session.cnf.inputs().count(), table.len());
}

/// Looks up by tests of the index at random places, some for equality and some for order.
fn look_up(session: &mut Session, index: Num, depth: u32, random: &mut fastrand::Rng) -> Sampled {
    let points = 0..8;
    if depth == 0 {
        let value = random.i64(0..5);
        return (
            session.circuit.small(value),
            points.map(|_| value.into()).collect(),
        );
    }
    let (pivot, is_order) = (random.usize(points.clone()), random.bool());
    let then = look_up(session, index, if is_order { depth - 1 } else { 0 }, random);
    let otherwise = look_up(session, index, depth - 1, random);
    let constant = session.circuit.small(pivot as i64);
    let test = if is_order {
        session.circuit.less(index, constant)
    } else {
        session.circuit.equal(index, constant)
    };
    let passes = |at: usize| if is_order { at < pivot } else { at == pivot };
    let values = points
        .map(|at| if passes(at) { &then } else { &otherwise }.1[at].clone())
        .collect();
    (session.circuit.select(test, then.0, otherwise.0), values)
}

#[test]
fn nested_tests_of_one_index_pick_the_right_entry() {
    for seed in 0..200 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut session = Session::new();
        let index = session.range_in(FORMS[random.usize(..4)], 0, 7);
        let (entry, values) = look_up(&mut session, index, 5, &mut random);
        for (position, value) in (0..).zip(&values) {
            let point = [session.equals(index, position)];
            check(&mut session, &point, entry, value, &format!("seed {seed}"));
        }
    }
}

#[test]
fn a_conditional_extreme_keeps_its_value() {
    let ranges = [(0, 1), (-2, 2), (-1, 3)];
    for (build, compute) in [OPERATIONS[3], OPERATIONS[4]] {
        let mut session = Session::new();
        let numbers = ranges.map(|(low, high)| session.range(low, high));
        let (counts, extreme) = (
            session.equals(numbers[0], 1),
            build(&mut session.circuit, numbers[1], numbers[2]),
        );
        let result = session.circuit.select(counts, extreme, numbers[1]);
        for values in assignments(&ranges) {
            let point =
                [0, 1, 2].map(|position| session.equals(numbers[position], values[position]));
            let expected = compute(&values[1].into(), &values[1 + values[0] as usize].into());
            check(
                &mut session,
                &point,
                result,
                &expected,
                &format!("{values:?}"),
            );
        }
    }
}

#[test]
fn asserted_comparisons_of_random_terms_have_exactly_their_solutions() {
    let seeds: u64 = std::env::var("SEEDS").map_or(500, |s| s.parse().unwrap());
    for seed in 0..seeds {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut session = Session::new();
        let ranges = [(); 3].map(|()| {
            let low = [random.i64(-4..3), 1 << 59, i64::MAX - 5, i64::MIN]
                [random.usize(..12).saturating_sub(8)];
            (low, low + random.i64(1..5))
        });
        let unknowns =
            ranges.map(|(low, high)| session.range_in(FORMS[random.usize(..4)], low, high));
        let points = assignments(&ranges);
        let column = |position: usize| points.iter().map(|point| point[position].into()).collect();
        let mut pool: Vec<Sampled> = (0..3)
            .map(|position| (unknowns[position], column(position)))
            .collect();
        let constant = random.i64(-3..5);
        pool.push((
            session.circuit.small(constant),
            vec![constant.into(); points.len()],
        ));
        let mut allowed = vec![true; points.len()];
        for _ in 0..3 {
            (0..4).for_each(|_| pool.push(random_term(&mut session.circuit, &pool, &mut random)));
            let (mut any, mut holds) = (Lit::FALSE, vec![false; points.len()]);
            for _ in 0..random.usize(1..3) {
                let [left, right] =
                    [pool.len() - 4, 0].map(|oldest| &pool[random.usize(oldest..pool.len())]);
                let (is_order, is_negated) = (random.bool(), random.bool());
                let compare = if is_order {
                    Circuit::less
                } else {
                    Circuit::equal
                };
                let lit = compare(&mut session.circuit, left.0, right.0);
                any = session.circuit.or(any, lit.negate_if(is_negated));
                for (holds, (a, b)) in holds.iter_mut().zip(left.1.iter().zip(&right.1)) {
                    *holds |= if is_order { a < b } else { a == b } != is_negated;
                }
            }
            session.assert(any);
            allowed
                .iter_mut()
                .zip(holds)
                .for_each(|(allowed, holds)| *allowed &= holds);
        }
        let expected: Vec<_> = points
            .into_iter()
            .zip(allowed)
            .filter_map(|(point, allowed)| allowed.then_some(point))
            .collect();
        assert_eq!(session.enumerate(&unknowns), expected, "seed {seed}");
    }
}
