//! Long sums have the right solutions in each of their encodings, at a fitting size.

use pleach_sat::{Lit, Num};

use crate::session::{FORMS, Session, assignments};

fn weighted_sum(session: &mut Session, numbers: &[Num], weights: &[i64]) -> Num {
    numbers
        .iter()
        .zip(weights)
        .fold(Num::ZERO, |sum, (&number, &weight)| {
            let weight = session.circuit.small(weight);
            let part = session.circuit.multiply(number, weight);
            session.circuit.add(part, sum)
        })
}

fn dot(values: &[i64], weights: &[i64]) -> i64 {
    values
        .iter()
        .zip(weights)
        .map(|(value, weight)| value * weight)
        .sum()
}

#[test]
fn systems_of_linear_constraints_match_brute_force() {
    for seed in 0..300 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut session = Session::new();
        let ranges: Vec<_> = (0..4)
            .map(|_| (random.i64(-1..=0), random.i64(1..=2)))
            .collect();
        let numbers: Vec<_> = ranges
            .iter()
            .map(|&(low, high)| session.range_in(FORMS[random.usize(..4)], low, high))
            .collect();
        let mut expected = assignments(&ranges);
        let mut root = Lit::TRUE;
        for _ in 0..3 {
            let largest = [1, 1, 4, 1000][random.usize(..4)];
            let weights: Vec<_> = ranges
                .iter()
                .map(|_| random.i64(-largest..=largest))
                .collect();
            let Some(bound) = random.choice(&expected).map(|values| dot(values, &weights)) else {
                break;
            };
            let (sum, limit) = (
                weighted_sum(&mut session, &numbers, &weights),
                session.circuit.small(bound),
            );
            let (is_order, is_negated) = (random.bool(), random.bool());
            let lit = if is_order {
                session.circuit.less(sum, limit)
            } else {
                session.circuit.equal(sum, limit)
            };
            root = session.circuit.and(root, lit.negate_if(is_negated));
            let holds = |total| {
                if is_order {
                    total < bound
                } else {
                    total == bound
                }
            };
            expected.retain(|values| holds(dot(values, &weights)) != is_negated);
        }
        session.assert(root);
        assert_eq!(session.enumerate(&numbers), expected, "seed {seed}");
    }
}

#[test]
fn long_weighted_sums_are_exact_at_their_thresholds() {
    for (seed, largest) in (0..).zip([1, 3, 50, 1_000, 1 << 30, 1 << 56]) {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut session = Session::new();
        let numbers: Vec<_> = (0..30)
            .map(|index| session.range(0, 1 + index % 5 / 4))
            .collect();
        let weights: Vec<_> = numbers
            .iter()
            .map(|_| random.i64(-largest..=largest))
            .collect();
        let sum = weighted_sum(&mut session, &numbers, &weights);
        for _ in 0..4 {
            let values: Vec<_> = numbers.iter().map(|_| random.i64(0..=1)).collect();
            let point: Vec<_> = numbers
                .iter()
                .zip(&values)
                .map(|(&number, &value)| session.equals(number, value))
                .collect();
            for distance in -1..=1 {
                let bound = session.circuit.small(dot(&values, &weights) + distance);
                let (less, equal) = (
                    session.circuit.less(sum, bound),
                    session.circuit.equal(sum, bound),
                );
                for truth in [
                    less.negate_if(distance <= 0),
                    equal.negate_if(distance != 0),
                ] {
                    assert!(
                        session.solve(&[&point[..], &[truth]].concat()).is_some(),
                        "weights to {largest}"
                    );
                    assert!(
                        session.solve(&[&point[..], &[!truth]].concat()).is_none(),
                        "weights to {largest}"
                    );
                }
            }
        }
    }
}

#[test]
fn a_low_bound_on_a_long_count_costs_linear_size() {
    let mut session = Session::new();
    let mut count = Num::ZERO;
    for _ in 0..5_000 {
        let (input, next) = (
            session.circuit.input(),
            session.circuit.add(count, Num::ONE),
        );
        count = session.circuit.select(input, next, count);
    }
    let three = session.circuit.small(3);
    let root = session.circuit.less(count, three);
    session.assert(root);
    assert!(
        session.cnf.clause_count() < 6 * 5_000,
        "{}",
        session.cnf.clause_count()
    );
}

#[test]
fn knapsacks_keep_every_good_packing() {
    for seed in 0..40 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut session = Session::new();
        let ranges: Vec<_> = (0..12)
            .map(|item| if item == 0 { (-1, 1) } else { (0, 1) })
            .collect();
        let numbers: Vec<_> = ranges
            .iter()
            .map(|&(low, high)| session.range(low, high))
            .collect();
        let [weights, values] = [(); 2].map(|()| {
            ranges
                .iter()
                .map(|_| random.i64(1..200))
                .collect::<Vec<_>>()
        });
        let capacity = weights.iter().sum::<i64>() / 2;
        let mut packings = assignments(&ranges);
        packings.retain(|packing| dot(packing, &weights) <= capacity);
        let best = packings
            .iter()
            .map(|packing| dot(packing, &values))
            .max()
            .unwrap();
        let [weight, value] =
            [&weights, &values].map(|factors| weighted_sum(&mut session, &numbers, factors));
        let target = best - random.i64(0..60);
        let [capacity, best, least] =
            [capacity, best, target].map(|bound| session.circuit.small(bound));
        let (fits, better) = (
            !session.circuit.less(capacity, weight),
            session.circuit.less(best, value),
        );
        session.assert(fits);
        assert!(session.solve(&[better]).is_none(), "seed {seed}");
        let is_good = !session.circuit.less(value, least);
        session.assert(is_good);
        packings.retain(|packing| dot(packing, &values) >= target);
        assert_eq!(session.enumerate(&numbers), packings, "seed {seed}");
    }
}

#[test]
fn few_values_far_apart_are_not_walked_one_by_one() {
    let weights = [1_000_000_007, 1_999_999_973, 3_000_000_019, 4_000_000_007];
    for count in 3..=4 {
        let mut session = Session::new();
        let numbers: Vec<_> = (0..count).map(|_| session.range(0, 260)).collect();
        let sum = weighted_sum(&mut session, &numbers, &weights);
        let total = dot(&[130; 4][..count], &weights);
        let root = session.equals(sum, total);
        let point: Vec<_> = numbers
            .iter()
            .map(|&number| session.equals(number, 130))
            .collect();
        session.assert(root);
        let model = session.solve(&point).unwrap();
        assert_eq!(model.number(&session.circuit, sum), total.into());
    }
}
