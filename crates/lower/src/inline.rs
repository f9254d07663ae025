//! Copies small library functions into their callers, so that `succ` or `fst` costs no call.
//!
//! The user's own functions stay calls, because a profile reports on them.

use crate::term::{Definition, Operation, Role, Term, Var};
use rustc_hash::FxHashMap;

const SMALL: usize = 12;

/// Each round sees through one more layer of wrappers.
const ROUNDS: usize = 3;

pub fn inline_small_functions(definitions: &mut [Definition]) {
    // Specialisation numbers its variables upwards from zero.
    let mut last_var = u32::MAX;
    for _ in 0..ROUNDS {
        let small: Vec<Option<Definition>> = definitions
            .iter()
            .map(|definition| is_small(definition).then(|| definition.clone()))
            .collect();
        for definition in definitions.iter_mut() {
            definition.body.rewrite(&mut |term| {
                if let Term::Operate(Operation::Call(id), arguments) = term
                    && let Some(callee) = &small[id.0 as usize]
                    && !arguments.iter().any(is_delayed)
                {
                    *term = instantiate(callee, std::mem::take(arguments), &mut last_var);
                }
            });
        }
    }
}

/// A call can wait for such an argument, as `tail fibs` must in the definition of `fibs`.
fn is_delayed(argument: &Term) -> bool {
    matches!(argument, Term::Operate(Operation::Delay(_), _))
}

fn is_small(definition: &Definition) -> bool {
    definition.origin.is_library
        && definition.role == Role::Function
        && definition.group.is_none()
        && definition.body.has_at_most(SMALL)
}

fn instantiate(callee: &Definition, arguments: Vec<Term>, last_var: &mut u32) -> Term {
    let mut renamed = FxHashMap::default();
    let mut rename = |var: &mut Var| {
        *var = *renamed.entry(*var).or_insert_with(|| {
            *last_var -= 1;
            Var(*last_var)
        });
    };
    let mut body = callee.body.clone();
    body.rewrite(&mut |term| match term {
        Term::Var(var) | Term::Let(var, ..) => rename(var),
        Term::Switch(_, cases) => cases
            .iter_mut()
            .flat_map(|case| &mut case.fields)
            .for_each(&mut rename),
        _ => {}
    });
    callee
        .params
        .iter()
        .zip(arguments)
        .rev()
        .fold(body, |body, (param, argument)| {
            let mut param = *param;
            rename(&mut param);
            Term::bind(param, argument, body)
        })
}
