//! Records how each term is used, which guides the choice of its encoding and never its meaning.
//!
//! A record changes only the first time that an operation is made, so repeating one has no effect.

use super::{Integer, Num, Term};
use crate::Circuit;

/// The largest table for an operator on two unknown operands.
pub(super) const MOST_TABLE_CELLS: usize = 400;

#[derive(Clone, Copy, Default)]
pub(crate) struct Uses {
    /// Something other than a sum or a maximum needs the value.
    pub observed: bool,
    /// More matters than how it ranks among other terms.
    pub measured: bool,
    /// It feeds an operation that only binary can encode.
    pub in_binary: bool,
    /// How many sums and comparisons with other terms have it as an operand.
    pub sums: u16,
    /// How many maxima have it as an operand.
    pub maxima: u8,
    /// How many comparisons test it for equality.
    pub equalities: u16,
    /// How many comparisons order it against another term.
    pub orderings: u16,
}

impl Uses {
    /// Whether a longer sum or maximum should build on this term, rather than take it apart.
    pub fn is_shared(self) -> bool {
        self.observed || u32::from(self.sums) + u32::from(self.maxima) > 1
    }
}

impl Circuit {
    fn note(&mut self, number: Num, change: impl FnOnce(&mut Uses)) {
        let base = match self.terms.get(number) {
            Term::Constant => return,
            Term::Affine { base, .. } => base,
            _ => number,
        };
        change(self.terms.uses_mut(base));
    }

    pub(super) fn note_observed(&mut self, number: Num) {
        self.note(number, |uses| uses.observed = true);
    }

    pub(super) fn note_measured(&mut self, number: Num) {
        self.note(number, |uses| uses.measured = true);
    }

    /// For an operand of anything but a sum, a maximum or a comparison.
    pub(super) fn note_operand(&mut self, number: Num) {
        self.note_observed(number);
        self.note_measured(number);
    }

    /// For an operand of a new sum.
    pub(super) fn note_summand(&mut self, number: Num) {
        self.note(number, |uses| uses.sums = uses.sums.saturating_add(1));
    }

    /// For an operand of a new maximum.
    pub(super) fn note_candidate(&mut self, number: Num) {
        self.note_measured(number);
        self.note(number, |uses| uses.maxima = uses.maxima.saturating_add(1));
    }

    /// For the term of a new test for equality.
    pub(super) fn note_equality(&mut self, number: Num) {
        let count = |uses: &mut Uses| uses.equalities = uses.equalities.saturating_add(1);
        match self.terms.get(number) {
            Term::Abs(operand) => self.note_equality(self.view(operand).base),
            Term::Sum(left, right) => [left, right]
                .into_iter()
                .for_each(|side| self.note(side, count)),
            _ => self.note(number, count),
        }
    }

    /// For the term of a new test for order.
    pub(super) fn note_ordering(&mut self, number: Num) {
        if let Term::Sum(left, right) = self.terms.get(number) {
            for side in [left, right] {
                self.note(side, |uses| {
                    uses.orderings = uses.orderings.saturating_add(1)
                });
            }
        }
    }

    /// Warns the unknowns below an operator that is too large for a table.
    pub(super) fn note_operator(&mut self, left: Num, right: Num) {
        let [first, second] = [left, right].map(|operand| {
            self.note_operand(operand);
            let (low, high) = self.terms.bounds(operand);
            (&high - &low).plus(1)
        });
        if first == Integer::ONE
            || second == Integer::ONE
            || &first * &second <= (MOST_TABLE_CELLS as i64).into()
        {
            return;
        }
        let mut pending = vec![left, right];
        while let Some(number) = pending.pop() {
            let term = self.terms.get(number);
            if term == Term::Constant
                || std::mem::replace(&mut self.terms.uses_mut(number).in_binary, true)
            {
                continue;
            }
            match term {
                Term::Affine { base: operand, .. } | Term::Abs(operand) => pending.push(operand),
                Term::Sum(a, b)
                | Term::Select(_, a, b)
                | Term::Max(a, b)
                | Term::Apply(_, a, b) => {
                    pending.extend([a, b]);
                }
                _ => {}
            }
        }
    }
}
