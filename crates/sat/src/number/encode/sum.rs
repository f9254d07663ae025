//! Flattens a sum into weighted parts, and picks the cheapest good way to compare it.
//!
//! - A balanced tree of merges is a totaliser. It propagates best, and costs the product of the
//!   two sides' values at each node.
//! - With large weights, a polynomial watchdog (Bailleux, Boufkhad and Roussel) counts each binary
//!   digit of the weights apart, and carries half of each count into the next.
//! - Adders come last: they are small, but propagate little.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::sync::Arc;

use num_integer::Integer as _;

use super::{Question, Relation};
use crate::cnf::Clauses;
use crate::number::linear::View;
use crate::number::{Integer, Num, Term};
use crate::{Circuit, Lit};

/// Unary may cost this many clauses for each bit that adders would add up.
const CLAUSES_PER_BIT: u64 = 800;
const MOST_CLAUSES: u64 = 1_500_000;
/// A tree may cost this many times as much as a watchdog, since it propagates more.
const TREE_ALLOWANCE: u64 = 3;

/// A sum as multiples of distinct terms.
pub(super) struct Linear {
    pub parts: Vec<View>,
}

/// A part of a sum that has a domain.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Summand {
    /// No fewer than its values.
    count: u64,
    /// Its values differ by multiples of this.
    step: u64,
    number: Num,
}

/// A tree of merges, with the two sides of each. The root is the last.
struct Tree {
    root: Num,
    merges: Vec<[Summand; 2]>,
}

impl Tree {
    /// The clauses for one threshold, this far from the nearer end of the interval.
    fn cost_of_threshold(&self, slack: u64) -> u64 {
        let needed = |side: &Summand| side.count.min(slack / side.step + 2);
        let Some(([left, right], inner)) = self.merges.split_last() else {
            return 0;
        };
        let products = inner
            .iter()
            .map(|[left, right]| needed(left).saturating_mul(needed(right)));
        products.fold(needed(left).min(needed(right)), u64::saturating_add)
    }

    fn cost_of_all_thresholds(&self) -> u64 {
        self.merges
            .iter()
            .map(|[left, right]| left.count.saturating_mul(right.count))
            .fold(0, u64::saturating_add)
    }
}

impl Circuit {
    /// Stops at sums that are used elsewhere too, so that running totals build on each other.
    pub(super) fn linear(&mut self, sum: Num) -> Arc<Linear> {
        if let Some(linear) = self.encodings.sums.get(&sum) {
            return linear.clone();
        }
        let mut pending = BTreeMap::from([(sum, Integer::ONE)]);
        let mut parts = Vec::new();
        while let Some((base, scale)) = pending.pop_last() {
            let part = View {
                base,
                scale,
                offset: Integer::ZERO,
            };
            match self.summands(&part) {
                _ if part.scale.is_zero() => {}
                Some(summands) if base == sum || !self.terms.uses(base).is_shared() => {
                    for summand in summands {
                        let scale = pending.entry(summand.base).or_insert(Integer::ZERO);
                        *scale = &*scale + &summand.scale;
                    }
                }
                _ => parts.push(part),
            }
        }
        parts.reverse();
        self.encodings
            .sums
            .entry(sum)
            .or_insert(Arc::new(Linear { parts }))
            .clone()
    }

    /// The operands of a sum that there is nothing to flatten in. It is its own merge.
    #[inline]
    pub(super) fn as_pair(&self, sum: Num) -> Option<[Num; 2]> {
        let is_whole = |operand| {
            let base = self.view(operand).base;
            !matches!(self.terms.get(base), Term::Sum(..)) || self.terms.uses(base).is_shared()
        };
        match self.terms.get(sum) {
            Term::Merge(left, right) => Some([left, right]),
            Term::Sum(left, right) if is_whole(left) && is_whole(right) => Some([left, right]),
            _ => None,
        }
    }

    /// Whether every threshold of a sum of two can be had cheaply enough.
    pub(super) fn is_enumerable(&self, operands: [Num; 2], pairs: usize) -> bool {
        pairs as u64 <= self.budget(&operands.map(|operand| self.view(operand)))
    }

    /// The sum as a tree of merges, if all its thresholds together are cheap enough.
    pub(super) fn tree_if_enumerable(&mut self, sum: Num) -> Option<Num> {
        let linear = self.linear(sum);
        let tree = self.tree(&linear.parts)?;
        (tree.cost_of_all_thresholds() <= self.budget(&linear.parts)).then_some(tree.root)
    }

    /// Returns false, and appends nothing, if adders are the better choice.
    pub(super) fn define_sum(
        &mut self,
        sum: Num,
        question: Question,
        clauses: &mut Clauses,
    ) -> bool {
        let linear = self.linear(sum);
        let (Some(tree), Some((low, high))) = (self.tree(&linear.parts), self.small_bounds(sum))
        else {
            return false;
        };
        let cost = tree.cost_of_threshold(
            question
                .constant
                .abs_diff(low)
                .min(question.constant.abs_diff(high)),
        );
        let budget = self.budget(&linear.parts);
        let watchdog_cost = if tree.merges.len() > 1 {
            self.watchdog_cost(&linear)
        } else {
            u64::MAX
        };
        if cost <= budget.min(watchdog_cost.saturating_mul(TREE_ALLOWANCE)) {
            let lit = self.comparison(tree.root, question.relation, question.constant);
            clauses.push(&[lit.negate_if(question.is_negated)]);
        } else if watchdog_cost > budget {
            return false;
        } else if question.relation == Relation::AtLeast {
            clauses.push(&[self
                .watchdog(&linear, question.constant)
                .negate_if(question.is_negated)]);
        } else {
            let sides = [
                !self.watchdog(&linear, question.constant),
                self.watchdog(&linear, question.constant + 1),
            ];
            clauses.push_any(&sides, !question.is_negated);
        }
        true
    }

    fn budget(&self, parts: &[View]) -> u64 {
        let bits = |part: &View| {
            let digits = part.scale.abs().to_small().map_or(1, i64::count_ones);
            (self.terms.width(part.base) as u64 - 1).max(1) * u64::from(digits)
        };
        (parts.iter().map(bits).sum::<u64>() * CLAUSES_PER_BIT).min(MOST_CLAUSES)
    }

    /// The parts' sum as a tree of merges, if they have domains.
    pub(super) fn merged(&mut self, parts: &[View]) -> Option<Num> {
        self.tree(parts).map(|tree| tree.root)
    }

    /// Merges parts of equal weight first, since their sums have few values.
    fn tree(&mut self, parts: &[View]) -> Option<Tree> {
        let mut by_weight: BTreeMap<u64, Vec<Summand>> = BTreeMap::new();
        let mut magnitude = 0u64;
        for part in parts {
            let number = self.number_of(part);
            let domain = self.domain(number)?;
            magnitude = magnitude.saturating_add(
                domain
                    .value(0)
                    .unsigned_abs()
                    .max(domain.last().unsigned_abs()),
            );
            let step = part.scale.to_small()?.unsigned_abs();
            by_weight.entry(step).or_default().push(Summand {
                count: domain.len() as u64,
                step,
                number,
            });
        }
        if magnitude >= 1 << 59 {
            return None;
        }
        let mut merges = Vec::new();
        let groups = by_weight
            .into_values()
            .filter_map(|group| self.merge_all(group, &mut merges))
            .collect();
        let root = self
            .merge_all(groups, &mut merges)
            .map_or(Num::ZERO, |root| root.number);
        Some(Tree { root, merges })
    }

    /// Always merges the two with the fewest values.
    fn merge_all(
        &mut self,
        summands: Vec<Summand>,
        merges: &mut Vec<[Summand; 2]>,
    ) -> Option<Summand> {
        let mut queue: BinaryHeap<_> = summands.into_iter().map(Reverse).collect();
        loop {
            let Reverse(left) = queue.pop()?;
            let Some(Reverse(right)) = queue.pop() else {
                return Some(left);
            };
            let number = self.merge(left.number, right.number);
            let (low, high) = self.small_bounds(number)?;
            let step = left.step.gcd(&right.step);
            let count = left
                .count
                .saturating_mul(right.count)
                .min(high.abs_diff(low) / step + 1);
            merges.push([left, right]);
            queue.push(Reverse(Summand {
                count,
                step,
                number,
            }));
        }
    }

    fn merge(&mut self, left: Num, right: Num) -> Num {
        let (first, second) = (self.view(left), self.view(right));
        if first.scale.is_zero() || second.scale.is_zero() || first.base == second.base {
            return self.add(left, right);
        }
        let offset = &first.offset + &second.offset;
        let (older, newer) = if first.base < second.base {
            (first, second)
        } else {
            (second, first)
        };
        let merged = self.normal_sum(older, newer, Term::Merge);
        self.number_of(&View { offset, ..merged })
    }

    fn watchdog_cost(&self, linear: &Linear) -> u64 {
        let mut counts = [0u64; 64];
        for part in &linear.parts {
            let (Some((low, high)), Some(weight)) =
                (self.small_bounds(part.base), part.scale.abs().to_small())
            else {
                return u64::MAX;
            };
            for (digit, count) in counts.iter_mut().enumerate() {
                *count = count.saturating_add((weight >> digit & 1) as u64 * high.abs_diff(low));
            }
        }
        let (mut cost, mut carry) = (0u64, 0u64);
        for count in counts {
            cost = cost.saturating_add(count.saturating_mul((count / 2).saturating_add(carry + 1)));
            carry = count.saturating_add(carry) / 2;
        }
        cost
    }

    /// The literal for "the sum is at least the bound". The parts have a tree.
    fn watchdog(&mut self, linear: &Linear, bound: i64) -> Lit {
        let digit_count = linear
            .parts
            .iter()
            .map(|part| part.scale.abs().width() - 1)
            .max()
            .unwrap_or(1);
        let two = self.small(2);
        // Subtracting the bound digit by digit leaves a sum whose last carry has the answer as its sign.
        let (mut carry, mut rest) = (Num::ZERO, -bound);
        for digit in 0..digit_count {
            let signed = |part: &View| View {
                scale: part.scale.div_floor(&part.scale.abs()),
                ..part.clone()
            };
            let parts: Vec<View> = linear
                .parts
                .iter()
                .filter(|part| part.scale.abs().bit(digit))
                .map(signed)
                .collect();
            let count = self.merged(&parts).unwrap_or(Num::ZERO);
            carry = self.merge(count, carry);
            if digit + 1 < digit_count {
                let total = self.affine(carry, &Integer::ONE, &(rest & 1).into());
                carry = self.divide_by_positive(total, two);
                rest >>= 1;
            }
        }
        self.comparison(carry, Relation::AtLeast, -rest)
    }
}
