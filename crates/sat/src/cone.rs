//! A compact copy of the plain gates behind some literals, for readers that walk all of them.
//!
//! It keeps the circuit's order: node 0 is the constant, and a gate comes after its operands.

use crate::{Circuit, Lit, Node};

pub(crate) struct Cone {
    /// Inputs, AND gates and ITE gates, whose operands are literals of the cone.
    pub nodes: Vec<Node>,
}

impl Cone {
    /// Copies the cone of `roots`, which must be expanded, and turns them into literals of the copy.
    pub fn copy(circuit: &Circuit, roots: &mut [Lit]) -> Cone {
        let mut images = vec![Lit::FALSE; circuit.gate_count() + 1];
        let mut nodes = vec![Node::False];
        for index in nodes_behind(circuit, roots) {
            let image = |lit| image(&images, lit);
            nodes.push(match circuit.node(Lit::of_node(index)) {
                Node::Input => Node::Input,
                Node::And(left, right) => Node::And(image(left), image(right)),
                Node::Ite(condition, then, otherwise) => {
                    Node::Ite(image(condition), image(then), image(otherwise))
                }
                other => unreachable!("{other:?} is not a plain gate"),
            });
            images[index] = Lit::of_node(nodes.len() - 1);
        }
        roots
            .iter_mut()
            .for_each(|root| *root = image(&images, *root));
        Cone { nodes }
    }

    /// The nodes that a gate reads.
    pub fn operands(&self, node: usize) -> impl DoubleEndedIterator<Item = usize> + use<> {
        let operands = match self.nodes[node] {
            Node::And(left, right) => [Some(left), Some(right), None],
            Node::Ite(condition, then, otherwise) => [condition, then, otherwise].map(Some),
            _ => [None; 3],
        };
        operands.into_iter().flatten().map(Lit::index)
    }

    pub fn inputs(&self) -> impl Iterator<Item = usize> {
        (0..self.nodes.len()).filter(|&node| self.nodes[node] == Node::Input)
    }

    /// The nodes behind `root` that are not yet `seen`, depth first, each before its operands.
    pub fn unseen(&self, root: Lit, seen: &mut [bool]) -> Vec<usize> {
        let (mut pending, mut found) = (vec![root.index()], Vec::new());
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut seen[node], true) {
                found.push(node);
                pending.extend(self.operands(node).rev());
            }
        }
        found
    }
}

/// What `lit` becomes, given what each node becomes.
pub(crate) fn image(images: &[Lit], lit: Lit) -> Lit {
    images[lit.index()].negate_if(lit.is_negated())
}

/// The indices of the nodes behind `roots`, in ascending order and without the constant.
pub(crate) fn nodes_behind(
    circuit: &Circuit,
    roots: &[Lit],
) -> impl Iterator<Item = usize> + use<> {
    let mut is_needed = vec![false; circuit.gate_count() + 1];
    roots.iter().for_each(|root| is_needed[root.index()] = true);
    for index in (1..is_needed.len()).rev() {
        if is_needed[index] {
            let operands = circuit.operands(Lit::of_node(index));
            operands.for_each(|operand| is_needed[operand.index()] = true);
        }
    }
    (1..is_needed.len()).filter(move |&index| is_needed[index])
}
