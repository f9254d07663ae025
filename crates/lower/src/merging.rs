//! Gives a loop with several tail calls a second form, which merges their arguments and calls once.
//!
//! `go (c : cs) stack | opens c = go cs (c : stack) | otherwise = go cs stack` makes one call for
//! each stack that unknown input can lead to. That is best while they are few, since each stays
//! known. The VM changes to the second form when they are not:
//!
//! ```haskell
//! go' text stack = case step text stack of Done result -> result; Again cs next -> go' cs next
//! ```

use crate::bytecode::{
    Constructor, ConstructorId, FunctionId, MAX_CONSTRUCTORS, Module, Recursion,
};
use crate::recursion::referent;
use crate::term::{Case, Definition, Operation, Role, Term, Var};
use pleach_front::limits::with_stack;
use std::collections::BTreeMap;

pub fn add_merging_forms(definitions: &mut Vec<Definition>, module: &mut Module) {
    let mut groups = BTreeMap::<FunctionId, Vec<FunctionId>>::new();
    for (definition, id) in definitions.iter().zip(0..) {
        if let Some(group) = definition.group {
            groups.entry(group).or_default().push(FunctionId(id));
        }
    }
    for members in groups.into_values() {
        if let Some(function) = branching_loop(&members, definitions)
            && module.constructors.len() + 2 <= MAX_CONSTRUCTORS
        {
            add_form(function, &members, definitions, module);
        }
    }
}

/// Visits the terms whose value is that of the whole.
fn for_each_result(term: &mut Term, visit: &mut dyn FnMut(&mut Term)) {
    with_stack(|| match term {
        Term::Let(_, _, body) => for_each_result(body, visit),
        Term::If(parts) => parts[1..]
            .iter_mut()
            .for_each(|arm| for_each_result(arm, visit)),
        Term::Switch(_, cases) => cases
            .iter_mut()
            .for_each(|case| for_each_result(&mut case.body, visit)),
        result => visit(result),
    })
}

/// The user's function that these definitions are, with its shared arms, if it recurses only by
/// tail calls and has several.
fn branching_loop(members: &[FunctionId], definitions: &mut [Definition]) -> Option<FunctionId> {
    let role = |id: &FunctionId| definitions[id.0 as usize].role;
    let mut named = members.iter().filter(|id| role(id) != Role::Anonymous);
    let (&function, None) = (named.next()?, named.next()) else {
        return None;
    };
    let definition = &definitions[function.0 as usize];
    if definition.origin.is_library || !definition.recursion?.has_several_calls {
        return None;
    }
    let is_member = |id: FunctionId| members.binary_search(&id).is_ok();
    let (mut references, mut tail_calls) = (0, 0);
    for id in members {
        let body = &mut definitions[id.0 as usize].body;
        body.walk(&mut |term| references += usize::from(referent(term).is_some_and(is_member)));
        for_each_result(body, &mut |result| {
            tail_calls += usize::from(
                matches!(result, Term::Operate(Operation::Call(id), _) if is_member(*id)),
            );
        });
    }
    (references == tail_calls).then_some(function)
}

fn add_form(
    function: FunctionId,
    members: &[FunctionId],
    definitions: &mut Vec<Definition>,
    module: &mut Module,
) {
    let original = definitions[function.0 as usize].clone();
    let first = module.constructors.len() as u32;
    let [done, again] = [first, first + 1].map(ConstructorId);
    for (name, arity) in [("Done", 1), ("Again", original.params.len() as u16)] {
        module.constructors.push(Constructor {
            name: name.into(),
            arity,
            siblings: first..first + 2,
            truth: None,
            is_newtype: false,
        });
    }

    let first_step = definitions.len();
    let step_of = |id: FunctionId| {
        Some(FunctionId(
            (first_step + members.binary_search(&id).ok()?) as u32,
        ))
    };
    for id in members {
        let Definition {
            origin,
            params,
            mut body,
            ..
        } = definitions[id.0 as usize].clone();
        for_each_result(&mut body, &mut |result| match result {
            Term::Operate(call, _) if *call == Operation::Call(function) => {
                *call = Operation::Construct(again)
            }
            Term::Operate(Operation::Call(arm), _) if let Some(step) = step_of(*arm) => *arm = step,
            _ => *result = Term::Operate(Operation::Construct(done), vec![result.take()]),
        });
        definitions.push(Definition::new(origin, Role::Anonymous, params, body));
    }

    let form = FunctionId(definitions.len() as u32);
    let arity = original.params.len() as u32;
    let variables = |first: u32| (first..first + arity).map(Var).collect::<Vec<Var>>();
    let call = |id, arguments: Vec<Var>| {
        Term::Operate(
            Operation::Call(id),
            arguments.into_iter().map(Term::Var).collect(),
        )
    };
    let result = Var(2 * arity);
    let cases = vec![
        Case {
            constructor: Some(done),
            fields: vec![result],
            body: Term::Var(result),
        },
        Case {
            constructor: Some(again),
            fields: variables(arity),
            body: call(form, variables(arity)),
        },
    ];
    let step = call(step_of(function).expect("it is a member"), variables(0));
    definitions.push(Definition {
        params: variables(0),
        body: Term::Switch(Box::new(step), cases),
        recursion: Some(Recursion {
            group: form,
            is_branching: false,
            has_several_calls: false,
            merging_form: None,
        }),
        group: Some(form),
        ..original
    });
    if let Some(recursion) = &mut definitions[function.0 as usize].recursion {
        recursion.merging_form = Some(form);
    }
}
