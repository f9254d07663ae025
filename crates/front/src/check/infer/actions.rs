//! Recognises IO actions that have no signature, so that they can be ignored.
//!
//! Such a binding is inferred like any other. If it meets a name that needs IO, its errors are
//! dropped, and the refusal moves to the pure code that uses it.

use super::bindings::Inferred;
use super::*;
use crate::check::declare::Item;
use crate::syntax::ast::{Declaration, ExprKind as Syntax};
use std::mem::{replace, take};

/// Whether this is a `main` without parameters that is not visibly a function.
fn is_plain_main(item: &Item) -> bool {
    let Declaration::Function(function) = &item.declaration else {
        return false;
    };
    let equation = &function.equations[0];
    let value = &equation.body.alternatives[0].value;
    function.name.name == "main"
        && equation.patterns.is_empty()
        && !matches!(value.kind, Syntax::Lambda(..) | Syntax::LambdaCase(_))
}

/// Whether Pleach looks for a definition of this name, so that ignoring it would hide a mistake.
fn is_entry(name: Name) -> bool {
    name == "constraint" || name == "unknown" || name.starts_with("prop_")
}

impl Checker {
    /// Whether a global is an IO action, which is ignored.
    pub fn is_ignored(&self, global: GlobalId) -> bool {
        self.io_uses.contains_key(&global)
    }

    /// Whether a declared type mentions `IO`, as that of a class's method may.
    pub(super) fn has_io_type(&self, global: GlobalId) -> bool {
        let is_io = |part| match self.program.types.kind(part) {
            TypeKind::Data(id) => {
                let data = &self.program.data_types[id];
                data.form == DataForm::Opaque && &*data.name == "IO"
            }
            _ => false,
        };
        self.parts_of(self.program.globals[global].scheme.ty)
            .into_iter()
            .any(is_io)
    }

    pub(in crate::check) fn has_actions(&self, scope: &Scope) -> bool {
        scope.own.values.values().any(|value| match *value {
            Value::Global(global) => self.is_ignored(global),
            other => matches!(other, Value::Io(_)),
        })
    }
}

impl Inference<'_> {
    /// Runs `infer` on an item, and sets it aside if it is a top-level IO action.
    pub(super) fn unless_io(
        &mut self,
        item: &Item,
        binders: &[Binder],
        infer: impl FnOnce(&mut Self) -> Inferred,
    ) -> Inferred {
        let Some(&first @ Binder::Global(_)) = binders.first() else {
            return infer(self);
        };
        let (outer_errors, outer_use) = (take(&mut self.checker.errors), self.io_use.take());
        let mut inferred = infer(self);
        let mut errors = replace(&mut self.checker.errors, outer_errors);
        let mut io_use = replace(&mut self.io_use, outer_use);
        if is_plain_main(item) && self.known_function(self.scheme_of(first).ty).is_none() {
            io_use.get_or_insert(self.place_of(first));
        }
        let Some(place) =
            io_use.filter(|_| !item.variables.iter().any(|each| is_entry(each.name.name)))
        else {
            self.settled_errors.append(&mut errors);
            return inferred;
        };
        self.wanted.clear();
        for (binder, value) in &mut inferred.0 {
            *value = self.erroneous(value.span);
            self.set_scheme(*binder, monomorphic(self.checker.error_type));
            if let Binder::Global(global) = *binder {
                self.checker.io_uses.insert(global, place);
            }
        }
        inferred
    }
}
