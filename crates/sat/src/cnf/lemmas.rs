//! Strengthens the definition of an inequality by its sums with inequalities that are facts.
//!
//! A lemma follows from the literal and the facts, so the definition still equals the literal.

use super::{Clauses, Encoder, Status};
use crate::Lit;

/// Each new inequality is combined with every one that is kept.
const MOST_INEQUALITIES: usize = 6;

impl Encoder<'_> {
    pub(super) fn add_lemmas(&mut self, lit: Lit, clauses: &mut Clauses) {
        let Some(inequality) = self.circuit.inequality(lit) else {
            return;
        };
        let mut facts = std::mem::take(&mut self.cnf.inequalities);
        for fact in &facts {
            if let Some(lemma) =
                self.adding_nodes(lit, |circuit| circuit.surrogate(&inequality, fact))
            {
                clauses.push(&[lemma]);
            }
        }
        if *self.status(lit) == Status::Alias(Lit::TRUE) && facts.len() < MOST_INEQUALITIES {
            facts.push(inequality);
        }
        self.cnf.inequalities = facts;
    }
}
