//! Lambda lifting: turns each local definition into a function of the variables that it captures.
//!
//! A lazy `let` becomes such a function too, and each use demands it. The VM keeps one result for
//! each list of arguments, so the value is shared, and a path that does not use it pays nothing.

use crate::bytecode::FunctionId;
use crate::term::{Definition, Local, Operation, Role, Term, Var};
use pleach_front::limits::with_stack;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::rc::Rc;

#[derive(Clone)]
enum Meaning {
    Plain,
    Lifted {
        id: FunctionId,
        role: Role,
        arity: usize,
        captured: Rc<[Var]>,
    },
    Spliced(Rc<Term>, Rc<[Var]>),
}

struct Lifter<'a> {
    definitions: &'a mut Vec<Option<Definition>>,
    scope: FxHashMap<Var, Meaning>,
}

/// Removes every local definition from `definition`, and adds it to `definitions`.
pub fn lift(definition: &mut Definition, definitions: &mut Vec<Option<Definition>>) {
    let mut lifter = Lifter {
        definitions,
        scope: FxHashMap::default(),
    };
    lifter.within(&definition.params, &mut definition.body);
}

/// A use of a function of `arity` arguments, with as many as the user gave it.
pub fn use_function(id: FunctionId, arity: usize, mut arguments: Vec<Term>) -> Term {
    if arguments.len() < arity {
        return Term::Operate(Operation::Closure(id), arguments);
    }
    let extra = arguments.split_off(arity);
    Term::apply(Term::Operate(Operation::Call(id), arguments), extra)
}

impl Lifter<'_> {
    fn within(&mut self, bound: &[Var], body: &mut Term) {
        self.scope
            .extend(bound.iter().map(|&var| (var, Meaning::Plain)));
        self.term(body);
        for var in bound {
            self.scope.remove(var);
        }
    }

    fn term(&mut self, term: &mut Term) {
        with_stack(|| match term {
            Term::Var(var) => *term = self.use_of(*var, Vec::new()),
            Term::Operate(Operation::Apply, operands) if matches!(operands[0], Term::Var(_)) => {
                operands[1..]
                    .iter_mut()
                    .for_each(|argument| self.term(argument));
                let arguments = operands.split_off(1);
                if let Term::Var(var) = operands[0] {
                    *term = self.use_of(var, arguments);
                }
            }
            Term::Let(var, value, body) => {
                self.term(value);
                let Term::Var(source) = **value else {
                    return self.within(&[*var], body);
                };
                // A second name for a variable must not cost a closure a second capture.
                let alias = *var;
                self.scope.insert(
                    alias,
                    Meaning::Spliced(Rc::new(Term::Var(source)), Rc::new([source])),
                );
                self.term(body);
                self.scope.remove(&alias);
                *term = body.take();
            }
            Term::Switch(scrutinee, cases) => {
                self.term(scrutinee);
                for case in cases {
                    self.within(&case.fields, &mut case.body);
                }
            }
            Term::Local(locals, body) => {
                let vars: Vec<Var> = locals.iter().map(|local| local.var).collect();
                self.define(std::mem::take(locals));
                self.term(body);
                for var in vars {
                    self.scope.remove(&var);
                }
                *term = body.take();
            }
            _ => term.for_each_child_mut(|child| self.term(child)),
        })
    }

    fn use_of(&mut self, var: Var, arguments: Vec<Term>) -> Term {
        match self.scope.get(&var) {
            Some(Meaning::Spliced(body, _)) => Term::apply(Term::clone(body), arguments),
            Some(&Meaning::Lifted {
                id,
                role,
                arity,
                ref captured,
            }) => {
                let mut operands: Vec<Term> = captured.iter().copied().map(Term::Var).collect();
                match role {
                    Role::Value | Role::Knot { .. } => {
                        Term::apply(Term::Operate(Operation::Demand(id), operands), arguments)
                    }
                    Role::Delayed => {
                        Term::apply(Term::Operate(Operation::Delay(id), operands), arguments)
                    }
                    Role::Function | Role::Anonymous | Role::Spliced => {
                        operands.extend(arguments);
                        use_function(id, arity, operands)
                    }
                }
            }
            Some(Meaning::Plain) | None => Term::apply(Term::Var(var), arguments),
        }
    }

    fn define(&mut self, mut locals: Vec<Local>) {
        let captured = self.captured_by(&locals);
        if let [Local { var, definition }] = &mut locals[..]
            && definition.role == Role::Spliced
        {
            self.term(&mut definition.body);
            // Each use copies the body, so a long chain of them is cut into functions.
            if definition.body.has_at_most(500) {
                self.scope.insert(
                    *var,
                    Meaning::Spliced(Rc::new(definition.body.take()), captured),
                );
                return;
            }
            let id = self.reserve(*var, definition, &captured);
            return self.finish(id, locals.remove(0).definition, &captured);
        }
        let ids: Vec<FunctionId> = locals
            .iter()
            .map(|local| self.reserve(local.var, &local.definition, &captured))
            .collect();
        for (id, Local { mut definition, .. }) in ids.into_iter().zip(locals) {
            self.within(&definition.params, &mut definition.body);
            self.finish(id, definition, &captured);
        }
    }

    fn reserve(&mut self, var: Var, definition: &Definition, captured: &Rc<[Var]>) -> FunctionId {
        let id = FunctionId(self.definitions.len() as u32);
        self.definitions.push(None);
        let arity = captured.len() + definition.params.len();
        self.scope.insert(
            var,
            Meaning::Lifted {
                id,
                role: definition.role,
                arity,
                captured: captured.clone(),
            },
        );
        id
    }

    fn finish(&mut self, id: FunctionId, mut definition: Definition, captured: &[Var]) {
        definition.params.splice(0..0, captured.iter().copied());
        self.definitions[id.0 as usize] = Some(definition);
    }

    /// The plain variables in scope that these definitions use, directly or through others.
    fn captured_by(&self, locals: &[Local]) -> Rc<[Var]> {
        let mut found = BTreeSet::new();
        for local in locals {
            local.definition.body.walk(&mut |term| {
                let Term::Var(var) = term else { return };
                match self.scope.get(var) {
                    Some(Meaning::Plain) => found.extend([*var]),
                    Some(Meaning::Lifted { captured, .. } | Meaning::Spliced(_, captured)) => {
                        found.extend(captured.iter())
                    }
                    None => {}
                }
            });
        }
        found.into_iter().collect()
    }
}
