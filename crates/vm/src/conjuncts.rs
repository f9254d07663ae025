//! Records the conjuncts of a marked constraint, so that a solver can say which of them conflict.
//!
//! Each conjunct gets a *waiver*: a free input that makes it true. With every waiver false the
//! constraint has its own solutions. And since no conjunct is a known `False`, none hides the rest.

use crate::heap::mix;
use crate::machine::Vm;
use crate::value::Value;
use pleach_sat::Lit;

/// One evaluation of a marked expression.
pub struct Scope {
    /// The index of the note that the marking made for the expression.
    pub note: usize,
    pub parent: Option<usize>,
    /// The same in another run that takes the same course.
    pub key: u64,
    /// A list of the values of the note's variables.
    pub(crate) variables: Value,
}

#[derive(Clone, Copy)]
pub struct Conjunct {
    pub scope: usize,
    pub waiver: Lit,
    pub holds: Lit,
}

#[derive(Default)]
pub(crate) struct Conjuncts {
    scopes: Vec<Scope>,
    /// The open scopes, each with the number of scopes that were opened directly inside it.
    open: Vec<(usize, u64)>,
    found: Vec<Conjunct>,
}

impl Vm {
    /// The conjuncts since the last reset that are not plainly true, in the order of their making.
    pub fn conjuncts(&self) -> &[Conjunct] {
        &self.conjuncts.found
    }

    pub fn scope(&self, index: usize) -> &Scope {
        &self.conjuncts.scopes[index]
    }

    pub(crate) fn open_scope(&mut self, note: Value, variables: Value) -> Value {
        let Conjuncts { scopes, open, .. } = &mut self.conjuncts;
        let note = note.small_value() as usize;
        let (parent, place) = open.last_mut().map_or((None, 0), |(parent, inner)| {
            *inner += 1;
            (Some(*parent), mix(scopes[*parent].key, *inner))
        });
        open.push((scopes.len(), 0));
        scopes.push(Scope {
            note,
            parent,
            key: mix(place, note as u64 + 1),
            variables,
        });
        Value::TRUE
    }

    pub(crate) fn close_conjunct(&mut self, result: Value) -> Value {
        let result = self.force(result);
        let holds = self.rails(result).may_be_true;
        let waiver = self.close_scope(holds);
        Value::truth(self.circuit.or(holds, waiver))
    }

    /// The conjuncts inside a call are defined, so what is left to waive is a failed match.
    pub(crate) fn close_call(&mut self, result: Value) -> Value {
        let result = self.force(result);
        let rails = self.rails(result);
        let is_defined = self.circuit.or(rails.may_be_true, rails.may_be_false);
        let waiver = self.close_scope(is_defined);
        let is_excused = self.circuit.and(waiver, !is_defined);
        Value::truth(self.circuit.or(rails.may_be_true, is_excused))
    }

    /// Gives the waiver.
    fn close_scope(&mut self, holds: Lit) -> Lit {
        let Conjuncts {
            scopes,
            open,
            found,
        } = &mut self.conjuncts;
        let (scope, _) = open.pop().expect("marking opens each scope that it closes");
        if holds == Lit::TRUE || self.is_unwinding {
            if scope + 1 == scopes.len() {
                scopes.pop();
            }
            return Lit::FALSE;
        }
        let waiver = self.circuit.input();
        found.push(Conjunct {
            scope,
            waiver,
            holds,
        });
        waiver
    }
}
