//! Lists of clauses over the circuit's literals, and the clauses that define each literal.

use crate::{Circuit, Lit, Node};

/// Ends a clause. No clause holds a constant.
pub(super) const END: Lit = Lit::FALSE;

/// Clauses in one vector, each followed by `END`.
#[derive(Default)]
pub(crate) struct Clauses {
    pub(super) lits: Vec<Lit>,
}

impl Clauses {
    /// Adds a clause without its false literals, unless it has a true one.
    #[inline]
    pub fn push(&mut self, clause: &[Lit]) {
        self.push_from(clause.iter().copied());
    }

    #[inline]
    pub(super) fn push_from(&mut self, clause: impl Iterator<Item = Lit>) -> bool {
        let start = self.lits.len();
        for lit in clause {
            match lit {
                Lit::FALSE => {}
                Lit::TRUE => {
                    self.lits.truncate(start);
                    return false;
                }
                _ => self.lits.push(lit),
            }
        }
        self.lits.push(END);
        true
    }

    /// Says that one of the literals holds or, if negated, that none does.
    pub fn push_any(&mut self, lits: &[Lit], is_negated: bool) {
        if is_negated {
            lits.iter().for_each(|&lit| self.push(&[!lit]));
        } else {
            self.push(lits);
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &[Lit]> {
        split(&self.lits)
    }
}

/// The clauses of a part of a list.
#[inline]
pub(super) fn split(lits: &[Lit]) -> impl Iterator<Item = &[Lit]> {
    lits.split_inclusive(|&lit| lit == END)
        .map(|clause| &clause[..clause.len() - 1])
}

impl Circuit {
    /// Appends clauses whose conjunction equals a gate or a comparison.
    #[inline]
    pub(crate) fn define(&mut self, lit: Lit, clauses: &mut Clauses) {
        let is_negated = lit.is_negated();
        match self.node(lit) {
            Node::False | Node::Input => {}
            Node::And(left, right) if is_negated => {
                clauses.lits.extend_from_slice(&[!left, !right, END])
            }
            Node::And(left, right) => clauses.lits.extend_from_slice(&[left, END, right, END]),
            Node::Ite(condition, then, otherwise) => {
                let (then, otherwise) =
                    (then.negate_if(is_negated), otherwise.negate_if(is_negated));
                clauses
                    .lits
                    .extend_from_slice(&[!condition, then, END, condition, otherwise, END]);
            }
            Node::AtLeast(..) | Node::Equals(..) => self.define_comparison(lit, clauses),
        }
    }
}
