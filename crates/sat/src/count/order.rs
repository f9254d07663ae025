//! The order of the variables, and of the conjunctions.
//!
//! There is a variable for each input, and one for each observed gate. The latter comes right
//! after the last input that decides it, so that the diagram remembers little in between.

use super::problem::Problem;
use crate::{Lit, Node};
use oxidd::VarNo;
use std::cmp::Reverse;

#[derive(PartialEq, Eq)]
pub struct Order {
    /// By node, counting from the top. Meaningless for a node without a variable.
    pub variables: Vec<VarNo>,
    pub variable_count: VarNo,
    /// By node: the positions of the first and last input behind it.
    spans: Vec<(u32, u32)>,
}

impl Order {
    /// Inputs as they are observed: each part of the unknown stays together.
    pub fn of_observation(problem: &Problem) -> Order {
        Order::new(problem, problem.observed.iter().chain(&problem.constraints))
    }

    /// Inputs as the constraints use them, which interleaves the bits of compared numbers.
    pub fn of_use(problem: &Problem) -> Order {
        Order::new(problem, problem.constraints.iter().chain(&problem.observed))
    }

    /// Inputs as a depth-first walk from `roots` meets them.
    fn new<'a>(problem: &Problem, roots: impl Iterator<Item = &'a Lit>) -> Order {
        let cone = &problem.cone;
        let mut seen = vec![false; cone.nodes.len()];
        let mut nodes = Vec::new();
        for root in roots.copied().chain(cone.inputs().map(Lit::of_node)) {
            let behind = cone.unseen(root, &mut seen).into_iter();
            nodes.extend(behind.filter(|&node| cone.nodes[node] == Node::Input));
        }
        let mut spans = vec![(u32::MAX, 0); cone.nodes.len()];
        for (position, &input) in (0..).zip(&nodes) {
            spans[input] = (position, position);
        }
        for node in 0..spans.len() {
            for operand in cone.operands(node) {
                let ((first, last), (its_first, its_last)) = (spans[node], spans[operand]);
                spans[node] = (first.min(its_first), last.max(its_last));
            }
        }
        nodes.extend(
            problem
                .observed_nodes()
                .filter(|&node| cone.nodes[node] != Node::Input),
        );
        nodes.sort_by_key(|&node| spans[node].1);
        let mut variables = vec![0; cone.nodes.len()];
        for (variable, &node) in (0..).zip(&nodes) {
            variables[node] = variable;
        }
        Order {
            variables,
            variable_count: nodes.len() as VarNo,
            spans,
        }
    }

    /// Conjuncts from the bottom of the diagram up, so that each step leaves what is below it
    /// alone. Those with the same span form one batch.
    pub fn schedule(&self, conjuncts: impl Iterator<Item = Lit>) -> Vec<Vec<Lit>> {
        let key = |lit: &Lit| {
            let (first, last) = self.spans[lit.index()];
            (Reverse(first), last)
        };
        let mut conjuncts: Vec<Lit> = conjuncts.collect();
        conjuncts.sort_by_key(key);
        conjuncts
            .chunk_by(|one, other| key(one) == key(other))
            .map(<[Lit]>::to_vec)
            .collect()
    }
}
