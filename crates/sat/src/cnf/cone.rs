//! Collects the definitions that the root clauses need, simplified, and counts their uses.
//!
//! A definition is stored after those of its literals. One that simplifies to a constant or to a
//! single literal is not stored: its literal becomes an alias.

use std::mem::take;

use super::clauses::{END, split};
use super::{Clauses, Encoder, Status};
use crate::{Lit, Node};

pub(super) struct Definition {
    pub lit: Lit,
    /// Its clauses start here among the cone's, and end where the next definition's start.
    start: u32,
    pub clause_count: u32,
    pub uses: u8,
    pub times_inlined: u8,
}

/// The work of one call. It is empty between calls.
#[derive(Default)]
pub(super) struct Cone {
    pub roots: Clauses,
    pub root_origins: Vec<Lit>,
    pub definitions: Vec<Definition>,
    pub clauses: Clauses,
}

impl Cone {
    pub fn has_roots(&self) -> bool {
        !self.root_origins.is_empty()
    }

    pub fn add_root(&mut self, origin: Lit, clause: &[Lit]) {
        if self.roots.push_from(clause.iter().copied()) {
            self.root_origins.push(origin);
        }
    }

    #[inline]
    pub fn clauses_of(&self, place: u32) -> &[Lit] {
        let next = self.definitions.get(place as usize + 1);
        let end = next.map_or(self.clauses.lits.len(), |next| next.start as usize);
        &self.clauses.lits[self.definitions[place as usize].start as usize..end]
    }
}

/// A literal whose definition lies on the stack from `start` on, and has been explored up to `next`.
struct Frame {
    lit: Lit,
    start: usize,
    next: usize,
}

impl Encoder<'_> {
    pub(super) fn collect_cone(&mut self) {
        let (roots, origins) = (
            take(&mut self.cnf.cone.roots),
            take(&mut self.cnf.cone.root_origins),
        );
        let (mut frames, mut stack) = (Vec::new(), Clauses::default());
        let mut simplified = Vec::new();
        for (clause, origin) in roots.iter().zip(origins) {
            if clause.iter().any(|&lit| self.cnf.resolve(lit) == Lit::TRUE) {
                continue;
            }
            simplified.clear();
            for &lit in clause {
                self.explore(lit, &mut frames, &mut stack);
                simplified.push(self.cnf.resolve(lit));
            }
            self.cnf.cone.add_root(origin, &simplified);
        }
        self.count_uses();
    }

    fn explore(&mut self, root: Lit, frames: &mut Vec<Frame>, stack: &mut Clauses) {
        self.enter(root, frames, stack);
        while let Some(frame) = frames.last_mut() {
            if let Some(&lit) = stack.lits.get(frame.next) {
                frame.next += 1;
                self.enter(lit, frames, stack);
                continue;
            }
            let (lit, start) = (frame.lit, frame.start);
            frames.pop();
            self.store(lit, &stack.lits[start..]);
            stack.lits.truncate(start);
        }
    }

    #[inline]
    fn enter(&mut self, lit: Lit, frames: &mut Vec<Frame>, stack: &mut Clauses) {
        let lit = self.cnf.resolve(lit);
        if !matches!(self.status(lit), Status::Unseen(_)) || self.should_stop() {
            return;
        }
        if self.circuit.node(lit) == Node::Input {
            *self.status(lit) = Status::Defined;
            return;
        }
        let start = stack.lits.len();
        self.define(lit, stack);
        frames.push(Frame {
            lit,
            start,
            next: start,
        });
    }

    fn store(&mut self, lit: Lit, definition: &[Lit]) {
        let mut stored = take(&mut self.cnf.cone.clauses);
        let start = stored.lits.len();
        let (mut clause_count, mut is_false) = (0, false);
        for clause in split(definition) {
            let before = stored.lits.len();
            clause_count +=
                u32::from(stored.push_from(clause.iter().map(|&lit| self.cnf.resolve(lit))));
            is_false |= stored.lits.len() == before + 1;
        }
        let alias = match stored.lits[start..] {
            _ if is_false => Some(Lit::FALSE),
            [] => Some(Lit::TRUE),
            [only, END] => Some(only),
            _ => None,
        };
        *self.status(lit) = if let Some(alias) = alias {
            stored.lits.truncate(start);
            Status::Alias(alias)
        } else {
            let times_inlined = if let Status::Unseen(times) = *self.status(lit) {
                times
            } else {
                0
            };
            let definitions = &mut self.cnf.cone.definitions;
            definitions.push(Definition {
                lit,
                start: start as u32,
                clause_count,
                uses: 0,
                times_inlined,
            });
            Status::Pending(definitions.len() as u32 - 1)
        };
        if stored.lits.len() > i32::MAX as usize {
            self.circuit.exhaust();
        }
        self.cnf.cone.clauses = stored;
    }

    /// Users come later than what they use, so one pass backward counts only live uses.
    fn count_uses(&mut self) {
        let Cone {
            roots,
            definitions,
            clauses,
            ..
        } = &mut self.cnf.cone;
        let count = |definitions: &mut [Definition], lits: &[Lit]| {
            for lit in lits {
                if let Status::Pending(place) = self.cnf.statuses[lit.raw() as usize] {
                    let uses = &mut definitions[place as usize].uses;
                    *uses = uses.saturating_add(1);
                }
            }
        };
        count(definitions, &roots.lits);
        let mut end = clauses.lits.len();
        for place in (0..definitions.len()).rev() {
            let start = definitions[place].start as usize;
            if definitions[place].uses > 0 {
                count(definitions, &clauses.lits[start..end]);
            }
            end = start;
        }
    }

    /// Forgets the definitions that got no variable.
    pub(super) fn release_cone(&mut self, cone: Cone) {
        for definition in cone.definitions {
            let status = self.status(definition.lit);
            if let Status::Pending(_) = status {
                *status = Status::Unseen(
                    definition
                        .times_inlined
                        .saturating_add(u8::from(definition.uses > 0)),
                );
            }
        }
    }
}
