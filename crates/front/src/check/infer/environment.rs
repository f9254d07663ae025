//! The local variables in scope, as a stack with constant-time lookup.

use crate::core::LocalId;
use crate::syntax::Name;
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Environment {
    visible: FxHashMap<Name, LocalId>,
    /// Each binding in order, with the one that it hides.
    stack: Vec<(Name, LocalId, Option<LocalId>)>,
}

impl Environment {
    pub fn get(&self, name: Name) -> Option<LocalId> {
        self.visible.get(&name).copied()
    }

    pub fn names(&self) -> Vec<Name> {
        self.visible.keys().copied().collect()
    }

    pub fn height(&self) -> usize {
        self.stack.len()
    }

    pub fn bind(&mut self, name: Name, local: LocalId) {
        let hidden = self.visible.insert(name, local);
        self.stack.push((name, local, hidden));
    }

    /// The bindings made since the stack had this height.
    pub fn above(&self, height: usize) -> Vec<(Name, LocalId)> {
        self.stack[height..]
            .iter()
            .map(|&(name, local, _)| (name, local))
            .collect()
    }

    pub fn unwind(&mut self, height: usize) {
        for (name, _, hidden) in self.stack.drain(height..).rev() {
            match hidden {
                Some(hidden) => self.visible.insert(name, hidden),
                None => self.visible.remove(&name),
            };
        }
    }
}
