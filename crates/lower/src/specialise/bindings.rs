//! Translates `let` and `where`: a copy of each binding for each type at which it is used.
//!
//! A binding must cost nothing on a path that does not use it. So it is evaluated on the spot only
//! if every path uses it or it is trivial, moved to its use if it has just one, and otherwise lazy.

use super::Specialiser;
use crate::Lowered;
use crate::term::{Definition, Local, Operation, Origin, Role, Term, Var};
use pleach_front::core::{Binding, BindingGroup, LocalId, Scheme, Type};
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) enum Meaning {
    Var(Var),
    /// A `let` binding, with the copies asked for so far.
    Copies {
        scheme: Scheme,
        copies: Vec<(Vec<Type>, Var)>,
    },
}

/// How the variables are used in the scope of a binding.
#[derive(Default)]
struct Usage {
    /// A use inside a function counts as two, since the function may run many times.
    counts: FxHashMap<Var, usize>,
    on_every_path: FxHashSet<Var>,
}

impl Usage {
    fn count(&mut self, term: &Term, weight: usize) {
        match term {
            Term::Var(var) => *self.counts.entry(*var).or_default() += weight,
            Term::Local(locals, body) => {
                locals
                    .iter()
                    .for_each(|local| self.count_definition(&local.definition, weight));
                pleach_front::limits::with_stack(|| self.count(body, weight));
            }
            _ => term.for_each_child(|child| self.count(child, weight)),
        }
    }

    fn count_definition(&mut self, definition: &Definition, weight: usize) {
        // A variable that a lazy value captures is passed at each of that value's uses.
        let is_moved = definition.role == Role::Spliced;
        self.count(&definition.body, if is_moved { weight } else { 2 });
    }
}

fn used_on_every_path(term: &Term) -> FxHashSet<Var> {
    if let Term::Var(var) = term {
        return [*var].into_iter().collect();
    }
    let mut parts = Vec::new();
    match term {
        Term::Local(_, body) => {
            return pleach_front::limits::with_stack(|| used_on_every_path(body));
        }
        _ => term.for_each_child(|child| parts.push(used_on_every_path(child))),
    }
    if let Term::If(_) | Term::Switch(..) = term {
        let arms = parts.split_off(1).into_iter();
        parts.extend(arms.reduce(|common, arm| &common & &arm));
    }
    parts.sort_by_key(|part| std::cmp::Reverse(part.len()));
    let all = parts.into_iter().reduce(|mut all, part| {
        all.extend(part);
        all
    });
    all.unwrap_or_default()
}

fn is_trivial(term: &Term) -> bool {
    match term {
        Term::Constant(_) | Term::Truth(_) => true,
        Term::Operate(Operation::Construct(_) | Operation::Closure(_), operands) => {
            operands.iter().all(is_trivial)
        }
        _ => false,
    }
}

impl Specialiser<'_> {
    pub(super) fn bind_local(&mut self, local: LocalId) -> Var {
        let var = self.fresh_var();
        self.locals.insert(local, Meaning::Var(var));
        var
    }

    pub(super) fn use_local(&mut self, local: LocalId, types: &[Type]) -> Lowered<Var> {
        let scheme = match &self.locals[&local] {
            Meaning::Var(var) => return Ok(*var),
            Meaning::Copies { scheme, .. } => scheme.clone(),
        };
        let types = self.all_concrete(types);
        let types = self.erase(&scheme, types);
        let fresh = self.fresh_var();
        let Some(Meaning::Copies { copies, .. }) = self.locals.get_mut(&local) else {
            unreachable!("looked up above")
        };
        if let Some(copy) = copies.iter().find(|copy| copy.0 == types) {
            return Ok(copy.1);
        }
        copies.push((types, fresh));
        if copies.len() > 1 {
            let declared = self.program().locals[local].clone();
            self.count_copy(
                declared.name.as_deref().unwrap_or("a local binding"),
                declared.span,
            )?;
        }
        Ok(fresh)
    }

    /// Translates `body` first, since only that shows which copies of the bindings are needed.
    pub(super) fn bind_groups(
        &mut self,
        groups: &[BindingGroup],
        body: impl FnOnce(&mut Self) -> Lowered<Term>,
    ) -> Lowered<Term> {
        for binding in groups.iter().flat_map(|group| &group.bindings) {
            self.locals.insert(
                binding.local,
                Meaning::Copies {
                    scheme: binding.scheme.clone(),
                    copies: Vec::new(),
                },
            );
        }
        let mut term = body(self)?;
        if groups.is_empty() {
            return Ok(term);
        }
        let mut usage = Usage {
            on_every_path: used_on_every_path(&term),
            ..Usage::default()
        };
        usage.count(&term, 1);
        for group in groups.iter().rev() {
            let locals = self.copies_in(group)?;
            if group.is_recursive && !locals.is_empty() {
                locals
                    .iter()
                    .for_each(|local| usage.count_definition(&local.definition, 1));
                term = Term::Local(locals, Box::new(term));
            } else {
                term = locals
                    .into_iter()
                    .fold(term, |term, local| place(local, term, &mut usage));
            }
        }
        Ok(term)
    }

    fn copies_in(&mut self, group: &BindingGroup) -> Lowered<Vec<Local>> {
        let mut locals = Vec::new();
        let mut done = vec![0; group.bindings.len()];
        loop {
            let before = locals.len();
            for (binding, done) in group.bindings.iter().zip(&mut done) {
                while let Meaning::Copies { copies, .. } = &self.locals[&binding.local]
                    && let Some((types, var)) = copies.get(*done).cloned()
                {
                    *done += 1;
                    self.types
                        .extend(binding.scheme.params.iter().copied().zip(types));
                    locals.push(Local {
                        var,
                        definition: self.copy_of_binding(binding, group.is_recursive)?,
                    });
                }
            }
            if locals.len() == before {
                return Ok(locals);
            }
        }
    }

    fn copy_of_binding(&mut self, binding: &Binding, is_recursive: bool) -> Lowered<Definition> {
        let declared = &self.program().locals[binding.local];
        let mut origin = Origin {
            span: declared.span,
            ..self.origin.clone()
        };
        let is_named = is_recursive || !super::split_lambdas(&binding.value).0.is_empty();
        // The library's local names mean nothing to a user.
        if let (Some(name), true) = (&declared.name, is_named && !origin.is_library) {
            origin.name = name.clone();
        }
        let outer = std::mem::replace(&mut self.origin, origin);
        let (params, body) = self.function_parts(&binding.value)?;
        let role = match (params.is_empty(), is_recursive) {
            (false, _) => Role::Function,
            (true, false) => Role::Value,
            (true, true) => Role::Knot {
                is_function: self.program().as_function(binding.scheme.ty).is_some(),
            },
        };
        Ok(Definition::new(
            std::mem::replace(&mut self.origin, outer),
            role,
            params,
            body,
        ))
    }
}

/// Puts a binding that is not recursive around `scope`.
fn place(mut local: Local, scope: Term, usage: &mut Usage) -> Term {
    let definition = &mut local.definition;
    if definition.role == Role::Value {
        if usage.on_every_path.contains(&local.var) || is_trivial(&definition.body) {
            usage.count(&definition.body, 1);
            usage
                .on_every_path
                .extend(used_on_every_path(&definition.body));
            return Term::bind(local.var, local.definition.body, scope);
        }
        if usage.counts.get(&local.var).is_none_or(|&count| count <= 1)
            || matches!(definition.body, Term::Var(_))
        {
            definition.role = Role::Spliced;
        }
    }
    let is_alias = matches!(definition.body, Term::Var(_));
    usage.count_definition(definition, if is_alias { 2 } else { 1 });
    Term::Local(vec![local], Box::new(scope))
}
