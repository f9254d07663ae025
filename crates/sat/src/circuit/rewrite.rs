//! Builds gates, folding constants and simplifying each operand by what the others say.
//!
//! Rewriting looks a fixed distance down and adds at most one node. It reads only what never
//! changes about a node, which is what makes a repeated operation give the same result.

use super::{Circuit, Lit, Node};
use crate::Num;

/// How many gates an operand may be stripped of at once.
const COFACTOR_STEPS: usize = 3;

impl Circuit {
    #[inline]
    pub fn and(&mut self, left: Lit, right: Lit) -> Lit {
        match trivial_and(left, right) {
            Some(result) => result,
            None => self.and_gate(left.min(right), left.max(right)),
        }
    }

    #[inline]
    pub fn or(&mut self, left: Lit, right: Lit) -> Lit {
        !self.and(!left, !right)
    }

    pub fn xor(&mut self, left: Lit, right: Lit) -> Lit {
        self.ite(left.min(right), !left.max(right), left.max(right))
    }

    /// `then` where the condition holds, and `otherwise` elsewhere.
    #[inline]
    pub fn ite(&mut self, condition: Lit, then: Lit, otherwise: Lit) -> Lit {
        if condition == Lit::TRUE || then == otherwise {
            then
        } else if condition == Lit::FALSE {
            otherwise
        } else {
            self.ite_gate(condition, then, otherwise)
        }
    }

    pub fn and_all(&mut self, lits: &[Lit]) -> Lit {
        if lits.contains(&Lit::FALSE) {
            return Lit::FALSE;
        }
        lits.iter().fold(Lit::TRUE, |all, &lit| self.and(all, lit))
    }

    pub fn or_all(&mut self, lits: &[Lit]) -> Lit {
        if lits.contains(&Lit::TRUE) {
            return Lit::TRUE;
        }
        lits.iter().fold(Lit::FALSE, |any, &lit| self.or(any, lit))
    }

    fn and_gate(&mut self, older: Lit, newer: Lit) -> Lit {
        let right = self.cofactor(newer, older);
        let left = self.cofactor(older, right);
        if let Some(result) = trivial_and(left, right) {
            return result;
        }
        match (self.node(left), self.node(right)) {
            (Node::And(a, b), Node::And(c, d)) if left.is_negated() && right.is_negated() => {
                // Neither `s && x` nor `!s && y` is a multiplexer.
                for (selector, first) in [(a, b), (b, a)] {
                    for (opposite, second) in [(c, d), (d, c)] {
                        if selector == !opposite {
                            return !self.plain_ite(selector, first, second);
                        }
                    }
                }
            }
            (
                Node::AtLeast(a, _) | Node::Equals(a, _),
                Node::AtLeast(b, _) | Node::Equals(b, _),
            ) if a == b => {
                if let Some(result) = self.meet_comparisons(left, right) {
                    return result;
                }
            }
            _ => {}
        }
        self.intern(Node::And(left.min(right), left.max(right)))
    }

    fn ite_gate(&mut self, condition: Lit, then: Lit, otherwise: Lit) -> Lit {
        // An exclusive or stays one: stripping its two sides differently would hide it.
        let (then, otherwise) = if then == !otherwise && then.index() != condition.index() {
            (then, otherwise)
        } else {
            (
                self.cofactor(then, condition),
                self.cofactor(otherwise, !condition),
            )
        };
        match (then, otherwise) {
            (Lit::TRUE, _) => self.or(condition, otherwise),
            (Lit::FALSE, _) => self.and(!condition, otherwise),
            (_, Lit::TRUE) => self.or(!condition, then),
            (_, Lit::FALSE) => self.and(condition, then),
            _ => self.plain_ite(condition, then, otherwise),
        }
    }

    /// The canonical form has a positive condition and a positive first branch.
    fn plain_ite(&mut self, mut condition: Lit, mut then: Lit, mut otherwise: Lit) -> Lit {
        if then == otherwise {
            return then;
        }
        if then == !otherwise && then.index() < condition.index() {
            (condition, then, otherwise) = (then, condition, !condition);
        }
        if condition.is_negated() {
            (condition, then, otherwise) = (!condition, otherwise, then);
        }
        let negate = then.is_negated();
        self.intern(Node::Ite(
            condition,
            then.positive(),
            otherwise.negate_if(negate),
        ))
        .negate_if(negate)
    }

    #[inline(always)]
    fn compared_by(&self, lit: Lit) -> Option<Num> {
        self.nodes[lit.index()].compared()
    }

    /// An existing literal that equals `lit` wherever `given` holds.
    #[inline]
    fn cofactor(&self, mut lit: Lit, given: Lit) -> Lit {
        if lit.is_constant() || given.is_constant() {
            return lit;
        }
        let premises = Premises::new(self, given);
        if let Some(value) = premises.decide(self, lit) {
            return value.into();
        }
        for _ in 0..COFACTOR_STEPS {
            let rest = match self.node(lit) {
                Node::And(left, right) => {
                    match (premises.decide(self, left), premises.decide(self, right)) {
                        (Some(false), _) | (_, Some(false)) => return lit.is_negated().into(),
                        (Some(true), Some(true)) => return (!lit.is_negated()).into(),
                        (Some(true), None) => right,
                        (None, Some(true)) => left,
                        (None, None) => break,
                    }
                }
                Node::Ite(condition, then, otherwise) => {
                    let branch = match premises.decide(self, condition) {
                        Some(true) => then,
                        Some(false) => otherwise,
                        None => break,
                    };
                    premises.decide(self, branch).map_or(branch, Lit::from)
                }
                _ => break,
            };
            lit = rest.negate_if(lit.is_negated());
        }
        lit
    }
}

#[inline]
fn trivial_and(left: Lit, right: Lit) -> Option<Lit> {
    if left == Lit::TRUE || left == right {
        Some(right)
    } else if right == Lit::TRUE {
        Some(left)
    } else if left == Lit::FALSE || right == Lit::FALSE || left == !right {
        Some(Lit::FALSE)
    } else {
        None
    }
}

/// A literal that is taken to hold, with its conjuncts.
struct Premises {
    lits: [Lit; 3],
    /// The numbers that the conjuncts compare.
    compared: [Option<Num>; 2],
}

impl Premises {
    #[inline]
    fn new(circuit: &Circuit, given: Lit) -> Premises {
        match circuit.node(given) {
            Node::And(left, right) if !given.is_negated() => Premises {
                lits: [given, left, right],
                compared: [left, right].map(|lit| circuit.compared_by(lit)),
            },
            _ => Premises {
                lits: [given; 3],
                compared: [circuit.compared_by(given), None],
            },
        }
    }

    #[inline(always)]
    fn decide(&self, circuit: &Circuit, lit: Lit) -> Option<bool> {
        if let Some(&premise) = self
            .lits
            .iter()
            .find(|premise| premise.index() == lit.index())
        {
            return Some(premise == lit);
        }
        if self.compared == [None; 2] || !self.compared.contains(&Some(circuit.compared_by(lit)?)) {
            return None;
        }
        let [_, left, right] = self.lits;
        circuit.decide_comparison(left, lit).or_else(|| {
            if left == right {
                None
            } else {
                circuit.decide_comparison(right, lit)
            }
        })
    }
}
