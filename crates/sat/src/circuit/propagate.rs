//! Finds, without a solver, that some false inputs make a literal false whatever the others are.
//!
//! Clauses hide much of this: they do not propagate through an ITE whose branches are both false.

use super::{Circuit, Lit, Node};

/// What follows for each node from the false inputs alone.
struct Values(Vec<Option<bool>>);

impl Values {
    fn of(&self, lit: Lit) -> Option<bool> {
        self.0[lit.index()].map(|value| value != lit.is_negated())
    }

    /// A node's value, with the operands that settle it.
    fn settle(&self, node: Node) -> Option<(bool, [Lit; 2])> {
        match node {
            Node::False => Some((false, [Lit::FALSE; 2])),
            Node::And(left, right) => match (self.of(left), self.of(right)) {
                (Some(false), _) => Some((false, [left; 2])),
                (_, Some(false)) => Some((false, [right; 2])),
                (Some(true), Some(true)) => Some((true, [left, right])),
                _ => None,
            },
            Node::Ite(condition, then, otherwise) => match self.of(condition) {
                Some(true) => Some((self.of(then)?, [condition, then])),
                Some(false) => Some((self.of(otherwise)?, [condition, otherwise])),
                None => {
                    let value = self.of(then)?;
                    (self.of(otherwise)? == value).then_some((value, [then, otherwise]))
                }
            },
            Node::Input | Node::AtLeast(..) | Node::Equals(..) => None,
        }
    }
}

impl Circuit {
    /// If the goal is plainly false where all of these inputs are, says for each whether that needs it.
    pub fn falsifying(&self, goal: Lit, inputs: &[Lit]) -> Option<Vec<bool>> {
        let first = inputs.iter().min()?.index();
        let mut values = Values(vec![None; self.nodes.len()]);
        for input in inputs {
            values.0[input.index()] = Some(false);
        }
        values.0[0] = Some(false);
        for index in first..=goal.index() {
            if let Some((value, _)) = values.settle(self.nodes[index].unpack()) {
                values.0[index] = Some(value);
            }
        }
        if values.of(goal) != Some(false) {
            return None;
        }
        let (mut is_needed, mut waiting) = (vec![false; self.nodes.len()], vec![goal]);
        while let Some(lit) = waiting.pop() {
            if !std::mem::replace(&mut is_needed[lit.index()], true) {
                waiting.extend(values.settle(self.node(lit)).iter().flat_map(|why| why.1));
            }
        }
        Some(inputs.iter().map(|lit| is_needed[lit.index()]).collect())
    }
}
