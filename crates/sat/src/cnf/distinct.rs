//! Finds groups of terms that the root clauses make pairwise different, and counts their values.
//!
//! If a group has as many values as members, each value is taken: a clause that a hand-written
//! encoding of a permutation has, and that a solver needs exponential time to derive. If it has
//! fewer, there is no solution. The search is greedy and its work is bounded; what it adds follows
//! from the clauses, so a group that it misses costs only time.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Encoder;
use crate::{Lit, Num};

const SMALLEST_GROUP: usize = 3;
/// The search may take this many steps for each clause that it has read.
const STEPS_PER_CLAUSE: usize = 32;

struct Member {
    /// The values that no fact rules out, in increasing order, with their literals.
    values: Vec<(i64, Lit)>,
    /// The members that it differs from, in increasing order.
    neighbours: Vec<usize>,
}

impl Encoder<'_> {
    /// Adds the root clauses that follow from counting.
    pub(super) fn require_permutations(&mut self) {
        let (members, clause_count) = self.differing_terms();
        for group in groups(&members, STEPS_PER_CLAUSE * clause_count) {
            let mut takers: BTreeMap<i64, Vec<Lit>> = BTreeMap::new();
            for &(value, lit) in group.iter().flat_map(|&member| &members[member].values) {
                takers.entry(value).or_default().push(lit);
            }
            if takers.len() < group.len() {
                self.require(Lit::FALSE, &[]);
            } else if takers.len() == group.len() {
                takers
                    .values()
                    .for_each(|clause| self.require(clause[0], clause));
            }
        }
    }

    /// The graph of terms that cannot be equal, and the number of clauses that say so.
    fn differing_terms(&mut self) -> (Vec<Member>, usize) {
        let mut pairs: Vec<([Num; 2], Vec<i64>)> = Vec::new();
        let mut places: FxHashMap<[Num; 2], usize> = FxHashMap::default();
        let (mut place, mut clause_count) = (0, 0);
        for clause in self.cnf.cone.roots.iter() {
            if let [first, second] = *clause
                && let Some((left, value)) = self.circuit.tested_value(!first)
                && let Some((right, same)) = self.circuit.tested_value(!second)
                && value == same
                && left != right
            {
                let pair = [left.min(right), left.max(right)];
                if pairs.get(place).is_none_or(|(last, _)| *last != pair) {
                    place = *places.entry(pair).or_insert_with(|| {
                        pairs.push((pair, Vec::new()));
                        pairs.len() - 1
                    });
                }
                pairs[place].1.push(value);
                clause_count += 1;
            }
        }
        let mut members = Vec::new();
        let mut member_places: FxHashMap<Num, Option<usize>> = FxHashMap::default();
        for (pair, mut excluded) in pairs {
            let [Some(left), Some(right)] = pair.map(|term| {
                *member_places.entry(term).or_insert_with(|| {
                    members.push(Member {
                        values: self.open_values(term)?,
                        neighbours: Vec::new(),
                    });
                    Some(members.len() - 1)
                })
            }) else {
                continue;
            };
            excluded.sort_unstable();
            let may_share = |&(value, _): &(i64, Lit)| {
                excluded.binary_search(&value).is_err()
                    && members[right]
                        .values
                        .binary_search_by_key(&value, |&(value, _)| value)
                        .is_ok()
            };
            if !members[left].values.iter().any(may_share) {
                members[left].neighbours.push(right);
                members[right].neighbours.push(left);
            }
        }
        members
            .iter_mut()
            .for_each(|member| member.neighbours.sort_unstable());
        (members, clause_count)
    }

    fn open_values(&mut self, term: Num) -> Option<Vec<(i64, Lit)>> {
        let mut values = self.adding_nodes(Lit::FALSE, |circuit| circuit.value_literals(term))?;
        values.retain(|&(_, lit)| self.cnf.resolve(lit) != Lit::FALSE);
        Some(values)
    }
}

/// Cliques that cover the edges, as far as the steps reach.
fn groups(members: &[Member], mut steps: usize) -> Vec<Vec<usize>> {
    let mut covered: Vec<Vec<bool>> = members
        .iter()
        .map(|member| vec![false; member.neighbours.len()])
        .collect();
    let mut groups = Vec::new();
    for (first, member) in members.iter().enumerate() {
        for (edge, &second) in member.neighbours.iter().enumerate() {
            if second < first || covered[first][edge] {
                continue;
            }
            let Some(group) = grow(members, first, second, &mut steps) else {
                return groups;
            };
            for &inner in &group {
                let edges = group
                    .iter()
                    .filter_map(|other| members[inner].neighbours.binary_search(other).ok());
                edges.for_each(|edge| covered[inner][edge] = true);
            }
            if group.len() >= SMALLEST_GROUP {
                groups.push(group);
            }
        }
    }
    groups
}

/// Extends an edge to a clique, trying the best connected of the common neighbours first.
fn grow(members: &[Member], first: usize, second: usize, steps: &mut usize) -> Option<Vec<usize>> {
    let differ = |left: usize, right: &usize| members[left].neighbours.binary_search(right).is_ok();
    let common: Vec<usize> = members[first]
        .neighbours
        .iter()
        .copied()
        .filter(|other| differ(second, other))
        .collect();
    *steps = steps.checked_sub(members[first].neighbours.len() + common.len() * common.len())?;
    let mut candidates = common.clone();
    candidates.sort_by_cached_key(|&candidate| {
        common
            .iter()
            .filter(|other| !differ(candidate, other))
            .count()
    });
    let mut group = vec![first, second];
    for candidate in candidates {
        if group[2..].iter().all(|other| differ(candidate, other)) {
            group.push(candidate);
        }
    }
    Some(group)
}
