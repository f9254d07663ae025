//! Adds two inequalities over the same parts into a third that prunes more than either.
//!
//! A knapsack bounds weight from above and value from below. Clause learning cannot add the two,
//! but their sum, with the multiplier of the linear relaxation, says that nearly every item must go
//! the greedy way. The sum is rounded to small weights, which only weakens it.

use std::collections::BTreeMap;

use super::Relation;
use crate::number::linear::View;
use crate::number::{Integer, Num, Term};
use crate::{Circuit, Lit, Node};

/// Shorter sums are solved quickly as they are.
const FEWEST_PARTS: usize = 12;
/// Keeps every product within 128 bits.
const LARGEST_MAGNITUDE: u64 = 1 << 30;
/// The rounded inequality has about this many distinct totals.
const RESOLUTION: i128 = 48;
/// An inequality whose slack exceeds this fraction of its range prunes too little to pay its way.
const LOOSEST: i128 = 12;

/// The weighted sum of some terms is at least the bound.
pub(crate) struct Inequality {
    sum: Num,
    weights: BTreeMap<Num, i128>,
    bound: i128,
}

/// A term's interval, and its weights in two inequalities.
struct Part {
    term: Num,
    low: i128,
    high: i128,
    first: i128,
    second: i128,
}

impl Circuit {
    /// What a literal says, if it bounds a long sum.
    pub(crate) fn inequality(&mut self, lit: Lit) -> Option<Inequality> {
        let Node::AtLeast(sum, bound) = self.node(lit) else {
            return None;
        };
        if !matches!(self.terms.get(sum), Term::Sum(..)) || self.as_pair(sum).is_some() {
            return None;
        }
        let linear = self.linear(sum);
        if linear.parts.len() < FEWEST_PARTS {
            return None;
        }
        let sign = if lit.is_negated() { -1 } else { 1 };
        let is_modest = |value: i64| value.unsigned_abs() <= LARGEST_MAGNITUDE;
        let mut weights = BTreeMap::new();
        for part in &linear.parts {
            let ((low, high), weight) = (self.small_bounds(part.base)?, part.scale.to_small()?);
            if ![low, high, weight].into_iter().all(is_modest) {
                return None;
            }
            weights.insert(part.base, sign * i128::from(weight));
        }
        let bound = sign * i128::from(bound.inline_value()?) + i128::from(lit.is_negated());
        Some(Inequality {
            sum,
            weights,
            bound,
        })
    }

    /// A literal that holds wherever both inequalities do, if there is a useful one.
    /// It depends only on terms that are older than the first sum, so never on that inequality.
    pub(crate) fn surrogate(&mut self, first: &Inequality, second: &Inequality) -> Option<Lit> {
        if *second.weights.last_key_value()?.0 >= first.sum {
            return None;
        }
        let weight =
            |inequality: &Inequality, term| inequality.weights.get(&term).copied().unwrap_or(0);
        let only_second = second
            .weights
            .keys()
            .filter(|term| !first.weights.contains_key(term));
        let mut parts = Vec::new();
        for &term in first.weights.keys().chain(only_second) {
            let (low, high) = self.small_bounds(term)?;
            parts.push(Part {
                term,
                low: low.into(),
                high: high.into(),
                first: weight(first, term),
                second: weight(second, term),
            });
        }
        let (first_factor, second_factor) = tightest_factors(&parts, second.bound)?;
        let combined = |part: &Part| first_factor * part.first + second_factor * part.second;
        let best: i128 = parts
            .iter()
            .map(|part| (combined(part) * part.low).max(combined(part) * part.high))
            .sum();
        let range: i128 = parts
            .iter()
            .map(|part| combined(part).abs() * (part.high - part.low))
            .sum();
        let slack = best - first_factor * first.bound - second_factor * second.bound;
        if slack < 0 {
            return Some(Lit::FALSE);
        }
        if slack > range / LOOSEST {
            return None;
        }
        let unit = slack / RESOLUTION + 1;
        let mut allowed = slack / unit;
        let (mut losses, mut conditions) = (Vec::new(), Vec::new());
        for part in &parts {
            // What it costs to move the term away from the end that the inequality prefers.
            let (direction, end) = if combined(part) > 0 {
                (-1, part.high)
            } else {
                (1, part.low)
            };
            let cost = combined(part).abs();
            if cost > slack {
                let distance = self.affine(
                    part.term,
                    &direction.into(),
                    &(-direction * end as i64).into(),
                );
                conditions.push(!self.comparison(distance, Relation::AtLeast, 1));
            } else if cost >= unit {
                let scale = direction * (cost / unit) as i64;
                allowed += i128::from(scale) * end;
                losses.push(View {
                    base: part.term,
                    scale: scale.into(),
                    offset: Integer::ZERO,
                });
            }
        }
        let loss = self.merged(&losses)?;
        conditions.push(!self.comparison(
            loss,
            Relation::AtLeast,
            i64::try_from(allowed + 1).ok()?,
        ));
        Some(self.and_all(&conditions))
    }
}

/// The positive factors that leave the sum the least slack: they cancel the first part at which
/// following the first inequality greedily stops violating the second.
fn tightest_factors(parts: &[Part], second_bound: i128) -> Option<(i128, i128)> {
    let preferred = |part: &Part| {
        if (part.first, part.second) > (0, 0) {
            part.high
        } else {
            part.low
        }
    };
    let mut shortfall = second_bound
        - parts
            .iter()
            .map(|part| part.second * preferred(part))
            .sum::<i128>();
    if shortfall <= 0 {
        return None;
    }
    let mut contested: Vec<&Part> = parts
        .iter()
        .filter(|part| part.first * part.second < 0)
        .collect();
    contested.sort_by(|a, b| (a.first * b.second).abs().cmp(&(b.first * a.second).abs()));
    let critical = contested.into_iter().find(|part| {
        shortfall -= part.second.abs() * (part.high - part.low);
        shortfall <= 0
    })?;
    Some((critical.second.abs(), critical.first.abs()))
}
