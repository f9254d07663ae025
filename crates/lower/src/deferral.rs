//! Delays what could not be evaluated before its use. No other program pays for a delay.
//!
//! `down n = when (n > 0) (down (n - 1))` and `depth k = … . map (depth k) . children` call
//! themselves on every path, and leave the base case to another function. And the fields of
//! `primes = 2 : filter isPrime [3 ..]` may look at the value that they are part of.

use crate::bytecode::{Builtin, FunctionId, Module, Site, SiteDetail, SiteId};
use crate::recursion::{cycles, references, referent};
use crate::term::{Definition, Operation, Role, Term, Var};
use pleach_front::limits::with_stack;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

pub fn defer_endless_arguments(definitions: &mut Vec<Definition>, module: &mut Module) {
    let users_calls = |definition: &Definition, visit: &mut dyn FnMut(FunctionId)| {
        if !definition.origin.is_library {
            certain_calls(&definition.body, visit);
        }
    };
    for members in cycles(definitions, users_calls) {
        let cycle: FxHashSet<FunctionId> = members.iter().copied().collect();
        for id in members {
            let (index, count) = (id.0 as usize, definitions.len());
            let mut body = definitions[index].body.take();
            let mut deferrer = Deferrer {
                cycle: &cycle,
                owner: index,
                definitions,
            };
            deferrer.term(&mut body);
            if definitions.len() > count {
                // The VM notices a recursion on unknown data only while its function is running.
                module.sites.push(Site {
                    span: definitions[index].origin.span,
                    detail: SiteDetail::Reason("".into()),
                });
                let site = SiteId(module.sites.len() as u32 - 1);
                body = Term::Operate(Operation::Builtin(Builtin::Force, site), vec![body]);
            }
            definitions[index].body = body;
        }
    }
}

pub fn defer_fields_of_knots(definitions: &mut Vec<Definition>) {
    for members in cycles(definitions, references) {
        let is_users_data = |id: &FunctionId| {
            let definition = &definitions[id.0 as usize];
            definition.role == Role::Knot { is_function: false } && !definition.origin.is_library
        };
        if !members.iter().any(is_users_data) {
            continue;
        }
        let cycle: FxHashSet<FunctionId> = members.iter().copied().collect();
        for id in members {
            let mut body = definitions[id.0 as usize].body.take();
            body.rewrite(&mut |term| {
                if let Term::Operate(Operation::Construct(_) | Operation::List, fields) = term {
                    for field in fields.iter_mut().filter(|field| may_enter(field, &cycle)) {
                        delay(field, id.0 as usize, definitions);
                    }
                }
            });
            definitions[id.0 as usize].body = body;
        }
    }
}

/// Whether evaluating a field may run something of the cycle.
fn may_enter(field: &Term, cycle: &FxHashSet<FunctionId>) -> bool {
    use Operation::{Closure, Construct, Delay, List};
    if let Term::Operate(Construct(_) | List | Closure(_) | Delay(_), _) = field {
        return false;
    }
    let mut mentions = false;
    field.walk(&mut |term| mentions |= referent(term).is_some_and(|id| cycle.contains(&id)));
    mentions
}

/// Visits the functions that a term runs whichever way its branches go.
fn certain_calls(term: &Term, visit: &mut dyn FnMut(FunctionId)) {
    if let Term::Operate(Operation::Call(id), _) = term {
        visit(*id);
    }
    with_stack(|| match term {
        Term::If(parts) => certain_calls(&parts[0], visit),
        Term::Switch(scrutinee, cases) if cases.len() > 1 => certain_calls(scrutinee, visit),
        _ => term.for_each_child(|child| certain_calls(child, visit)),
    })
}

fn free_variables(term: &Term) -> Vec<Var> {
    let (mut used, mut bound) = (BTreeSet::new(), BTreeSet::new());
    term.walk(&mut |term| match term {
        Term::Var(var) => used.extend([*var]),
        Term::Let(var, ..) => bound.extend([*var]),
        Term::Switch(_, cases) => bound.extend(cases.iter().flat_map(|case| &case.fields)),
        _ => {}
    });
    used.difference(&bound).copied().collect()
}

/// Moves a term into a definition of its own, which is called when the value is inspected.
fn delay(term: &mut Term, owner: usize, definitions: &mut Vec<Definition>) {
    let (params, id) = (free_variables(term), FunctionId(definitions.len() as u32));
    let arguments = params.iter().copied().map(Term::Var).collect();
    let body = std::mem::replace(term, Term::Operate(Operation::Delay(id), arguments));
    let origin = definitions[owner].origin.clone();
    definitions.push(Definition::new(origin, Role::Delayed, params, body));
}

struct Deferrer<'a> {
    cycle: &'a FxHashSet<FunctionId>,
    owner: usize,
    definitions: &'a mut Vec<Definition>,
}

impl Deferrer<'_> {
    fn term(&mut self, term: &mut Term) {
        with_stack(|| match term {
            Term::Operate(
                operation @ (Operation::Call(_) | Operation::Closure(_) | Operation::Apply),
                operands,
            ) => {
                let (function, arguments) =
                    operands.split_at_mut(usize::from(*operation == Operation::Apply));
                function.iter_mut().for_each(|function| self.term(function));
                arguments
                    .iter_mut()
                    .for_each(|argument| self.defer(argument));
            }
            Term::Let(_, value, body) => {
                self.defer(value);
                self.term(body);
            }
            _ => term.for_each_child_mut(|child| self.term(child)),
        })
    }

    fn defer(&mut self, term: &mut Term) {
        let mut is_endless = false;
        certain_calls(term, &mut |id| is_endless |= self.cycle.contains(&id));
        if !is_endless {
            return;
        }
        self.term(term);
        delay(term, self.owner, self.definitions);
    }
}
