//! Copies a circuit with every one-hot or order-encoded unknown turned into a binary one.
//!
//! A gate's diagram must also describe the patterns that the axioms forbid. For unary inputs that
//! is nearly all of them, and `a == b` alone would take exponentially many nodes.

use crate::cone::{image, nodes_behind};
use crate::number::Form;
use crate::{Circuit, Lit, Node};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

pub struct Binary {
    /// Plain gates only.
    pub circuit: Circuit,
    pub root: Lit,
    /// These tell two solutions apart exactly when the original literals do.
    pub observed: Vec<Lit>,
    pub axioms: Vec<Lit>,
}

impl Binary {
    /// `None` if the original is exhausted.
    pub fn recode(original: &mut Circuit, root: Lit, observed: &[Lit]) -> Option<Binary> {
        let mut roots = original.expand(&[observed, &[root]].concat());
        let axioms = original.axioms(&roots);
        roots.push(axioms);
        if original.is_exhausted() {
            return None;
        }
        let (observed, root) = (&roots[..observed.len()], roots[observed.len()]);
        let is_observed: FxHashSet<usize> = observed.iter().map(|lit| lit.index()).collect();
        let mut circuit = Circuit::new();
        let mut images = vec![Lit::FALSE; original.gate_count() + 1];
        let (mut axioms, mut binary_axioms) = (Vec::new(), Vec::new());
        // Where all of a unary unknown is observed, its few bits are observed instead.
        let mut stand_ins: FxHashMap<usize, Vec<Lit>> = FxHashMap::default();
        for index in nodes_behind(original, &roots) {
            let lit = Lit::of_node(index);
            let unknown = original.unknown_of(lit);
            let image = |lit| image(&images, lit);
            images[index] = match (original.node(lit), unknown.map(|unknown| unknown.layout())) {
                (Node::And(left, right), _) => circuit.and(image(left), image(right)),
                (Node::Ite(condition, then, otherwise), _) => {
                    circuit.ite(image(condition), image(then), image(otherwise))
                }
                (_, None | Some((Form::Binary, _))) => {
                    binary_axioms.extend(unknown.map(|unknown| unknown.axiom));
                    circuit.input()
                }
                _ if image(lit) != Lit::FALSE => continue,
                (_, Some((form, inputs))) => {
                    let (bits, axiom) =
                        recode_unary(&mut circuit, form, inputs.clone(), &mut images);
                    axioms.push(axiom);
                    if inputs.clone().all(|input| is_observed.contains(&input)) {
                        stand_ins.extend(inputs.clone().map(|input| (input, Vec::new())));
                        stand_ins.insert(inputs.start, bits);
                    }
                    continue;
                }
            };
        }
        binary_axioms.dedup();
        axioms.extend(binary_axioms.iter().map(|&axiom| image(&images, axiom)));
        let observe = |&lit: &Lit| {
            stand_ins
                .get(&lit.index())
                .cloned()
                .unwrap_or_else(|| vec![image(&images, lit)])
        };
        let observed = observed.iter().flat_map(observe).collect();
        Some(Binary {
            circuit,
            root: image(&images, root),
            observed,
            axioms,
        })
    }
}

/// Defines the unary inputs from new bits, which number the values. Returns those and their axiom.
fn recode_unary(
    circuit: &mut Circuit,
    form: Form,
    inputs: Range<usize>,
    images: &mut [Lit],
) -> (Vec<Lit>, Lit) {
    let last = inputs.len() - usize::from(form == Form::OneHot);
    let bits: Vec<Lit> = (0..usize::BITS - last.leading_zeros())
        .map(|_| circuit.input())
        .collect();
    for (position, input) in inputs.enumerate() {
        images[input] = match form {
            Form::OneHot => {
                let agree = |(place, bit): (usize, &Lit)| bit.negate_if(position >> place & 1 == 0);
                circuit.and_all(&Vec::from_iter(bits.iter().enumerate().map(agree)))
            }
            _ => exceeds(circuit, &bits, position),
        };
    }
    let axiom = !exceeds(circuit, &bits, last);
    (bits, axiom)
}

fn exceeds(circuit: &mut Circuit, bits: &[Lit], bound: usize) -> Lit {
    let compare = |lower_exceed, (place, &bit): (usize, &Lit)| match bound >> place & 1 {
        1 => circuit.and(bit, lower_exceed),
        _ => circuit.or(bit, lower_exceed),
    };
    bits.iter().enumerate().fold(Lit::FALSE, compare)
}
