//! Traces each clause to a node that the caller built, for profiles.

use std::ops::Range;

use crate::Lit;

#[derive(Default)]
pub(super) struct Origins {
    clauses: Vec<Lit>,
    /// Nodes that encoding added, in order, with the caller's node that needed them.
    added: Vec<(Range<usize>, Lit)>,
}

impl Origins {
    pub fn of_clauses(&self) -> &[Lit] {
        &self.clauses
    }

    pub fn note_nodes(&mut self, nodes: Range<usize>, cause: Lit) {
        self.added.push((nodes, self.trace(cause)));
    }

    pub fn note_clause(&mut self, cause: Lit) {
        self.clauses.push(self.trace(cause));
    }

    fn trace(&self, lit: Lit) -> Lit {
        let place = self
            .added
            .partition_point(|(nodes, _)| nodes.end <= lit.index());
        match self.added.get(place) {
            Some((nodes, cause)) if nodes.contains(&lit.index()) => *cause,
            _ => lit.positive(),
        }
    }
}
