//! The values of literals and numbers under one assignment of the inputs.
//!
//! Evaluation follows the terms, not their encodings. An input without a value gets the one that
//! makes its unknown least, so a model agrees with encodings that are built after it.

use std::cell::RefCell;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::{Integer, Num, Term, with_stack};
use crate::{Circuit, Lit, Node};

/// An assignment of a circuit's inputs. It computes other values on demand and remembers them.
#[derive(Clone, Debug, Default)]
pub struct Model {
    nodes: RefCell<FxHashMap<Lit, bool>>,
    numbers: RefCell<FxHashMap<Num, Integer>>,
}

impl Model {
    /// The model in which these inputs have these values, which must respect the axioms.
    pub fn from_inputs(inputs: impl IntoIterator<Item = (Lit, bool)>) -> Model {
        let nodes = inputs
            .into_iter()
            .map(|(input, value)| (input.positive(), value != input.is_negated()));
        Model {
            nodes: RefCell::new(nodes.collect()),
            numbers: RefCell::default(),
        }
    }

    pub fn lit(&self, circuit: &Circuit, lit: Lit) -> bool {
        let node = lit.positive();
        let known = self.nodes.borrow().get(&node).copied();
        let value = known.unwrap_or_else(|| {
            let value = with_stack(|| self.compute_node(circuit, node));
            self.nodes.borrow_mut().insert(node, value);
            value
        });
        value != lit.is_negated()
    }

    pub fn number(&self, circuit: &Circuit, number: Num) -> BigInt {
        self.integer(circuit, number).to_big()
    }

    fn integer(&self, circuit: &Circuit, number: Num) -> Integer {
        let known = circuit
            .terms
            .as_constant(number)
            .or_else(|| self.numbers.borrow().get(&number).cloned());
        known.unwrap_or_else(|| {
            let value = with_stack(|| self.compute_term(circuit, number));
            self.numbers.borrow_mut().insert(number, value.clone());
            value
        })
    }

    fn compute_node(&self, circuit: &Circuit, node: Lit) -> bool {
        let holds = |lit| self.lit(circuit, lit);
        match circuit.node(node) {
            Node::False => false,
            Node::Input => circuit
                .unknown_of(node)
                .is_some_and(|unknown| unknown.holds_when_least(node)),
            Node::And(left, right) => holds(left) && holds(right),
            Node::Ite(condition, then, otherwise) => {
                holds(if holds(condition) { then } else { otherwise })
            }
            Node::AtLeast(number, bound) => {
                self.integer(circuit, number) >= circuit.terms.value(bound)
            }
            Node::Equals(number, value) => {
                self.integer(circuit, number) == circuit.terms.value(value)
            }
        }
    }

    fn compute_term(&self, circuit: &Circuit, number: Num) -> Integer {
        let value = |operand| self.integer(circuit, operand);
        let holds = |lit| self.lit(circuit, lit);
        match circuit.terms.get(number) {
            Term::Constant => circuit.terms.value(number),
            Term::Unknown => match circuit.encodings.unknown(number) {
                Some(unknown) => unknown.decode(holds),
                None => circuit.terms.bounds(number).0,
            },
            Term::Indicator(lit) => i64::from(holds(lit)).into(),
            Term::Bits(place) => {
                Integer::from_bits(circuit.terms.vector(place).iter().map(|&bit| holds(bit)))
            }
            Term::Affine {
                base,
                scale,
                offset,
            } => &(&value(base) * &value(scale)) + &value(offset),
            Term::Sum(left, right) | Term::Merge(left, right) => &value(left) + &value(right),
            Term::Select(condition, then, otherwise) => {
                value(if holds(condition) { then } else { otherwise })
            }
            Term::Max(left, right) => value(left).max(value(right)),
            Term::Abs(operand) => value(operand).abs(),
            Term::Apply(operator, left, right) => operator.apply(&value(left), &value(right)),
        }
    }
}
