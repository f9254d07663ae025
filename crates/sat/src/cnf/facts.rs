//! Splits what is asserted into unit facts, which then count as constants, and root clauses.
//!
//! A fact needs no variable: its definition is required outright. That is what makes it safe to
//! replace it by true everywhere else.

use std::mem::take;

use super::{Clauses, Encoder, Status};
use crate::{Lit, Node};

/// Each sweep reads every root clause. The solver finds whatever units are left.
const MOST_SWEEPS: usize = 4;

impl Encoder<'_> {
    /// Encodes the waiting facts and root clauses, and then the axioms of the inputs that they use.
    pub(super) fn assert_facts(&mut self) {
        while !self.cnf.facts.is_empty() || self.cnf.cone.has_roots() {
            for _ in 0..MOST_SWEEPS {
                self.split_facts();
                if !self.find_units() {
                    break;
                }
            }
            self.split_facts();
            self.require_permutations();
            self.split_facts();
            self.encode_roots(None);
        }
    }

    /// Makes a clause a fact if one literal is left of it, and else a root.
    #[inline]
    pub(super) fn require(&mut self, origin: Lit, clause: &[Lit]) {
        match self.last_open(clause) {
            Some(unit) => self.cnf.facts.push(unit),
            None => self.cnf.cone.add_root(origin, clause),
        }
    }

    fn split_facts(&mut self) {
        let mut definition = Clauses::default();
        while let Some(fact) = self.cnf.facts.pop() {
            if self.should_stop() {
                self.cnf.facts.clear();
                return;
            }
            let fact = self.cnf.resolve(fact);
            if fact.is_constant() {
                self.cnf.cone.add_root(fact, &[fact]);
                continue;
            }
            let is_input = self.circuit.node(fact) == Node::Input;
            if is_input || self.cnf.variable_of(fact).is_some() {
                let variable = self.variable(fact);
                self.write(fact, &[variable]);
            }
            let is_defined = *self.status(fact) == Status::Defined;
            *self.status(fact) = Status::Alias(Lit::TRUE);
            *self.status(!fact) = Status::Alias(Lit::FALSE);
            if is_input {
                if let Some(unknown) = self.circuit.unknown_of(fact) {
                    unknown.consequences(fact, &mut self.cnf.facts);
                }
            } else if !is_defined {
                definition.lits.clear();
                self.define(fact, &mut definition);
                // The stack is to yield the conjuncts in the order of the definition.
                let waiting = self.cnf.facts.len();
                definition
                    .iter()
                    .for_each(|clause| self.require(fact, clause));
                self.cnf.facts[waiting..].reverse();
            }
        }
    }

    /// Finds the root clauses that later facts have left with one literal, which satisfies them.
    fn find_units(&mut self) -> bool {
        let mut facts = take(&mut self.cnf.facts);
        facts.extend(
            self.cnf
                .cone
                .roots
                .iter()
                .filter_map(|clause| self.last_open(clause))
                .filter(|&unit| unit != Lit::TRUE),
        );
        self.cnf.facts = facts;
        !self.cnf.facts.is_empty()
    }

    /// The one literal of a clause that is not false, if there is just one.
    #[inline]
    fn last_open(&self, clause: &[Lit]) -> Option<Lit> {
        let mut open = clause
            .iter()
            .map(|&lit| self.cnf.resolve(lit))
            .filter(|&lit| lit != Lit::FALSE);
        open.next().filter(|_| open.next().is_none())
    }
}
