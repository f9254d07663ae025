//! Gives a function that calls itself once, but on several paths, a second form, which merges the
//! paths' arguments before the call.
//!
//! `go (x : xs) seen = if elem x seen then go xs seen else x : go xs (x : seen)` makes one
//! call for each `seen` that unknown input can lead to. That is best while they are few, since each
//! stays known. The VM changes to the second form when they are not:
//!
//! ```haskell
//! go' list seen = case step list seen of
//!   Done result -> result
//!   Again xs next -> finish list seen (go' xs next)
//! ```
//!
//! `step` is the function up to its call. `finish` is the function with that call's result given,
//! and a loop needs none.

use crate::bytecode::{
    Constructor, ConstructorId, FunctionId, MAX_CONSTRUCTORS, Module, Recursion,
};
use crate::recursion::{references, referent};
use crate::term::{Case, Definition, Operation, Role, Term, Var};
use pleach_front::limits::with_stack;
use std::collections::BTreeMap;

/// Specialisation numbers its variables upwards from zero, and inlining downwards from the top.
const RESULT: Var = Var(u32::MAX / 2);

pub fn add_merging_forms(definitions: &mut Vec<Definition>, module: &mut Module) {
    let mut groups = BTreeMap::<FunctionId, Vec<FunctionId>>::new();
    for (definition, id) in definitions.iter().zip(0..) {
        if let Some(group) = definition.group {
            groups.entry(group).or_default().push(FunctionId(id));
        }
    }
    for members in groups.into_values() {
        if let Some(function) = branching_function(&members, definitions)
            && module.constructors.len() + 2 <= MAX_CONSTRUCTORS
        {
            let first = module.constructors.len() as u32;
            let form = Form {
                function,
                members,
                done: ConstructorId(first),
                again: ConstructorId(first + 1),
                is_loop: true,
            };
            form.add(definitions, module);
        }
    }
}

/// The user's function that these definitions are, with its shared arms, if it has several
/// recursive calls and at most one on each path.
fn branching_function(members: &[FunctionId], definitions: &[Definition]) -> Option<FunctionId> {
    let is_named = |id: &&FunctionId| definitions[id.0 as usize].role != Role::Anonymous;
    let mut named = members.iter().filter(is_named);
    let (&function, None) = (named.next()?, named.next()) else {
        return None;
    };
    let definition = &definitions[function.0 as usize];
    let recursion = definition.recursion?;
    (!definition.origin.is_library && recursion.has_several_calls && !recursion.is_branching)
        .then_some(function)
}

fn call(function: FunctionId, arguments: &[Var]) -> Term {
    let arguments = arguments.iter().copied().map(Term::Var);
    Term::Operate(Operation::Call(function), arguments.collect())
}

struct Form {
    function: FunctionId,
    /// In order.
    members: Vec<FunctionId>,
    done: ConstructorId,
    again: ConstructorId,
    /// Whether every call so far was a tail call.
    is_loop: bool,
}

impl Form {
    /// The copy of a member, among copies of them all that start at `first`.
    fn copy_of(&self, member: FunctionId, first: usize) -> Option<FunctionId> {
        Some(FunctionId(
            (first + self.members.binary_search(&member).ok()?) as u32,
        ))
    }

    /// Just the arguments of the recursive call, if the term is sure to make one.
    fn again(&self, term: &Term) -> Option<Term> {
        with_stack(|| match term {
            Term::Operate(Operation::Call(id), arguments) if *id == self.function => Some(
                Term::Operate(Operation::Construct(self.again), arguments.clone()),
            ),
            Term::Operate(_, operands) => operands.iter().find_map(|operand| self.again(operand)),
            Term::Let(var, value, body) => self.again(value).or_else(|| {
                self.again(body)
                    .map(|body| Term::bind(*var, (**value).clone(), body))
            }),
            Term::If(parts) => self.again(&parts[0]),
            Term::Switch(scrutinee, _) => self.again(scrutinee),
            _ => None,
        })
    }

    fn make_step(&mut self, term: &mut Term, first_step: usize) {
        if let Some(again) = self.again(term) {
            let mut result = &*term;
            while let Term::Let(_, _, body) = result {
                result = body;
            }
            self.is_loop &= referent(result) == Some(self.function);
            *term = again;
            return;
        }
        with_stack(|| match term {
            Term::Let(_, _, body) => self.make_step(body, first_step),
            Term::If(parts) => parts[1..]
                .iter_mut()
                .for_each(|arm| self.make_step(arm, first_step)),
            Term::Switch(_, cases) => cases
                .iter_mut()
                .for_each(|case| self.make_step(&mut case.body, first_step)),
            Term::Operate(Operation::Call(arm), _)
                if let Some(step) = self.copy_of(*arm, first_step) =>
            {
                *arm = step
            }
            _ => *term = Term::Operate(Operation::Construct(self.done), vec![term.take()]),
        })
    }

    fn make_finish(&self, definition: &mut Definition, first_finish: usize) {
        definition.params.push(RESULT);
        definition.body.rewrite(&mut |term| match term {
            Term::Operate(Operation::Call(id), _) if *id == self.function => {
                *term = Term::Var(RESULT)
            }
            Term::Operate(Operation::Call(arm), arguments)
                if let Some(finish) = self.copy_of(*arm, first_finish) =>
            {
                *arm = finish;
                arguments.push(Term::Var(RESULT));
            }
            _ => {}
        });
    }

    /// Adds nothing if some call is not in a place that `step` can reach.
    fn add(mut self, definitions: &mut Vec<Definition>, module: &mut Module) {
        let copy = |id: &FunctionId| {
            let Definition {
                origin,
                params,
                body,
                ..
            } = definitions[id.0 as usize].clone();
            Definition::new(origin, Role::Anonymous, params, body)
        };
        let mut steps: Vec<Definition> = self.members.iter().map(copy).collect();
        let mut finishes = steps.clone();
        let (first_step, first_finish) = (definitions.len(), definitions.len() + steps.len());
        let mut still_recurs = false;
        for step in &mut steps {
            self.make_step(&mut step.body, first_step);
            references(step, &mut |id| {
                still_recurs |= self.members.binary_search(&id).is_ok()
            });
        }
        if still_recurs {
            return;
        }
        definitions.extend(steps);
        if !self.is_loop {
            finishes
                .iter_mut()
                .for_each(|finish| self.make_finish(finish, first_finish));
            definitions.extend(finishes);
        }

        let (form, original) = (
            FunctionId(definitions.len() as u32),
            &mut definitions[self.function.0 as usize],
        );
        let recursion = original.recursion.as_mut().expect("it is recursive");
        recursion.merging_form = Some(form);
        let (origin, arity) = (original.origin.clone(), original.params.len() as u32);
        for (name, arity) in [("Done", 1), ("Again", arity as u16)] {
            module.constructors.push(Constructor {
                name: name.into(),
                arity,
                siblings: self.done.0..self.again.0 + 1,
                truth: None,
                is_newtype: false,
            });
        }
        let [params, next]: [Vec<Var>; 2] =
            [0, arity].map(|first| (first..first + arity).map(Var).collect());
        let [step, finish] = [first_step, first_finish]
            .map(|first| self.copy_of(self.function, first).expect("it is a member"));
        let mut again = call(form, &next);
        if !self.is_loop {
            again = Term::bind(
                RESULT,
                again,
                call(finish, &[&params[..], &[RESULT]].concat()),
            );
        }
        let cases = vec![
            Case {
                constructor: Some(self.done),
                fields: vec![RESULT],
                body: Term::Var(RESULT),
            },
            Case {
                constructor: Some(self.again),
                fields: next,
                body: again,
            },
        ];
        let body = Term::Switch(Box::new(call(step, &params)), cases);
        definitions.push(Definition {
            recursion: Some(Recursion {
                group: form,
                is_branching: false,
                has_several_calls: false,
                merging_form: None,
            }),
            group: Some(form),
            ..Definition::new(origin, Role::Function, params, body)
        });
    }
}
