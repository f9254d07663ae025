//! What is to be counted, copied out of the circuit and cut into independent pieces.

use super::binary::Binary;
use crate::cone::Cone;
use crate::{Circuit, Lit, Node};
use rustc_hash::FxHashSet;
use std::collections::{BTreeMap, BTreeSet};

pub struct Problem {
    pub cone: Cone,
    /// The conjuncts of the root, in the order in which they were made.
    pub constraints: Vec<Lit>,
    /// In the caller's order.
    pub observed: Vec<Lit>,
    /// The inputs, grouped so that no axiom and no observed literal spans two groups.
    pub groups: Vec<Group>,
}

#[derive(Default)]
pub struct Group {
    pub inputs: Vec<usize>,
    pub axioms: Vec<Lit>,
    /// Nodes, sorted and all different.
    pub observed: Vec<usize>,
}

impl Problem {
    /// `None` if the circuit is exhausted.
    pub fn new(circuit: &mut Circuit, root: Lit, observed: &[Lit]) -> Option<Problem> {
        let binary = Binary::recode(circuit, root, observed)?;
        let mut roots = [&[binary.root], &binary.observed[..], &binary.axioms].concat();
        let cone = Cone::copy(&binary.circuit, &mut roots);
        let (observed, axioms) = roots[1..].split_at(binary.observed.len());
        Some(Problem {
            constraints: conjuncts(&cone, roots[0]),
            observed: observed.to_vec(),
            groups: groups(&cone, axioms, observed),
            cone,
        })
    }

    pub fn axioms(&self) -> impl Iterator<Item = Lit> {
        self.groups
            .iter()
            .flat_map(|group| group.axioms.iter().copied())
    }

    pub fn observed_nodes(&self) -> impl Iterator<Item = usize> {
        self.groups
            .iter()
            .flat_map(|group| group.observed.iter().copied())
    }
}

impl Group {
    /// Whether every input is itself observed, so that different inputs look different.
    pub fn is_in_plain_view(&self) -> bool {
        self.inputs
            .iter()
            .all(|input| self.observed.binary_search(input).is_ok())
    }
}

fn conjuncts(cone: &Cone, root: Lit) -> Vec<Lit> {
    let (mut pending, mut found) = (vec![root], Vec::new());
    let mut seen = FxHashSet::from_iter([Lit::TRUE]);
    while let Some(lit) = pending.pop() {
        match cone.nodes[lit.index()] {
            _ if !seen.insert(lit) => {}
            Node::And(left, right) if !lit.is_negated() => pending.extend([left, right]),
            _ => found.push(lit),
        }
    }
    found.sort_unstable();
    found
}

/// The connected parts of the cones of `axioms` and `observed`, and each other input alone.
fn groups(cone: &Cone, axioms: &[Lit], observed: &[Lit]) -> Vec<Group> {
    let mut leaders: Vec<usize> = (0..cone.nodes.len()).collect();
    let mut seen = vec![false; cone.nodes.len()];
    for &root in axioms.iter().chain(observed) {
        for node in cone.unseen(root, &mut seen) {
            for operand in cone.operands(node) {
                let pair = [leader(&mut leaders, node), leader(&mut leaders, operand)];
                leaders[pair[0].max(pair[1])] = pair[0].min(pair[1]);
            }
        }
    }
    let mut groups: BTreeMap<usize, Group> = BTreeMap::new();
    for input in cone.inputs() {
        groups
            .entry(leader(&mut leaders, input))
            .or_default()
            .inputs
            .push(input);
    }
    for &axiom in axioms.iter().filter(|&&axiom| axiom != Lit::TRUE) {
        groups
            .entry(leader(&mut leaders, axiom.index()))
            .or_default()
            .axioms
            .push(axiom);
    }
    let observed: BTreeSet<usize> = observed.iter().map(|lit| lit.index()).collect();
    for &node in observed.range(1..) {
        groups
            .entry(leader(&mut leaders, node))
            .or_default()
            .observed
            .push(node);
    }
    groups.into_values().collect()
}

/// Union-find, with path halving.
fn leader(leaders: &mut [usize], mut node: usize) -> usize {
    while leaders[node] != node {
        leaders[node] = leaders[leaders[node]];
        node = leaders[node];
    }
    node
}
