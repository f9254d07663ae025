//! Marks the conjuncts of a constraint, for explaining why it has no solution.
//!
//! Marking starts at the entry's result and follows only what must hold for that to hold, so waiving
//! a conjunct can only add solutions. A function that is reached in this way gets a marked copy,
//! and its other uses, as in the condition of an `if`, stay as they are.

mod calls;
mod mentions;
mod scopes;
mod truth_table;

use crate::Lowered;
use pleach_front::Frontend;
use pleach_front::core::{
    Alternative, Arm, Binding, BindingGroup, Expr, ExprKind, GlobalId, Guard, Local, LocalId,
    Pattern, Type,
};
use pleach_front::limits::with_stack;
use pleach_front::source::Span;
use rustc_hash::{FxHashMap, FxHashSet};

/// A marked expression.
pub struct Note {
    pub span: Span,
    pub demand: Demand,
    /// The variables whose values its scope holds.
    pub variables: Vec<LocalId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Demand {
    /// It must be the second constructor of its type, as `True` is.
    Second,
    First,
    /// It is a call, whose conjuncts have notes of their own.
    Defined,
}

/// How an expression leads to conjuncts: apply it, then take the elements of so many nested lists.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Want {
    arguments: usize,
    lists: usize,
    is_negated: bool,
}

impl Want {
    fn applied_to(self, arguments: usize) -> Want {
        Want { arguments, ..self }
    }

    fn in_lists(self, lists: usize) -> Want {
        Want { lists, ..self }
    }
}

struct Marker<'a> {
    frontend: &'a mut Frontend,
    notes: Vec<Note>,
    primitives: scopes::Primitives,
    /// The type of each variable made here. Lowering never looks at it.
    unit: Type,
    copies: FxHashMap<(GlobalId, Want), GlobalId>,
    has_conjuncts: FxHashMap<GlobalId, bool>,
    pending: Vec<(GlobalId, Want, GlobalId)>,
    /// The copies asked for of each `let` binding in scope.
    local_copies: FxHashMap<LocalId, Vec<(Want, LocalId)>>,
    /// The variables in scope that could be shown, outermost first.
    in_scope: Vec<LocalId>,
    /// The variables that stand for the later elements of a comprehension.
    marked_lists: FxHashSet<LocalId>,
}

/// Replaces the body of `root`, a function of so many `arguments`, by a marked one.
pub fn mark(
    frontend: &mut Frontend,
    root: GlobalId,
    arguments: usize,
    true_is_second: bool,
) -> Lowered<Vec<Note>> {
    let program = frontend.program_mut();
    let unit = program.types.data(program.builtins.unit, &[]);
    let want = Want {
        arguments,
        lists: 0,
        is_negated: !true_is_second,
    };
    let mut marker = Marker {
        primitives: scopes::Primitives::declare(program, root),
        frontend,
        notes: Vec::new(),
        unit,
        copies: FxHashMap::default(),
        has_conjuncts: FxHashMap::default(),
        pending: vec![(root, want, root)],
        local_copies: FxHashMap::default(),
        in_scope: Vec::new(),
        marked_lists: FxHashSet::default(),
    };
    while let Some((original, want, copy)) = marker.pending.pop() {
        let mut body = Expr::clone(&*marker.frontend.body(original)?);
        if let (&ExprKind::Global(entry, _), true) = (&body.kind, copy == root) {
            body.span = marker.frontend.program().globals[entry].span;
            marker.has_conjuncts.insert(entry, true);
        }
        marker.mark(&mut body, want);
        marker.frontend.set_body(copy, body);
    }
    Ok(marker.notes)
}

fn take(expression: &mut Expr) -> Expr {
    let kind = std::mem::replace(&mut expression.kind, ExprKind::Char(' '));
    Expr {
        span: expression.span,
        kind,
    }
}

fn variable(local: LocalId, span: Span) -> Expr {
    Expr {
        span,
        kind: ExprKind::Local(local, Vec::new()),
    }
}

fn apply(function: Expr, arguments: Vec<Expr>, span: Span) -> Expr {
    let kind = match function.kind {
        ExprKind::Apply(head, mut earlier) => {
            earlier.extend(arguments);
            ExprKind::Apply(head, earlier)
        }
        _ => ExprKind::Apply(Box::new(function), arguments),
    };
    Expr { span, kind }
}

impl Marker<'_> {
    fn mark(&mut self, expression: &mut Expr, want: Want) {
        if !self.look_through(expression, want) {
            self.make_conjuncts(expression, want);
        }
    }

    /// Marks the parts of an expression. If it has none to mark, it is unchanged, and this is false.
    fn look_through(&mut self, expression: &mut Expr, want: Want) -> bool {
        let outer = self.in_scope.len();
        let has_parts = with_stack(|| {
            match &mut expression.kind {
                ExprKind::Lambda(params, body) => {
                    self.in_scope.extend(&*params);
                    self.mark(body, want.applied_to(want.arguments - params.len()));
                }
                ExprKind::Let(groups, body) => self.within(groups, |this| this.mark(body, want)),
                ExprKind::If(parts) => parts[1..].iter_mut().for_each(|arm| self.mark(arm, want)),
                ExprKind::Match(matching) => matching
                    .arms
                    .iter_mut()
                    .for_each(|arm| self.mark_arm(arm, want)),
                ExprKind::List(elements, _) => {
                    for element in elements {
                        self.mark(element, want.in_lists(want.lists - 1));
                    }
                }
                _ if want.arguments > 0 => {
                    self.take_arguments(expression, want.arguments);
                    self.mark(expression, want);
                }
                _ => return self.look_through_call(expression, want),
            }
            true
        });
        self.in_scope.truncate(outer);
        has_parts
    }

    fn mark_arm(&mut self, arm: &mut Arm, want: Want) {
        let outer = self.in_scope.len();
        arm.patterns.iter().for_each(|pattern| self.bind(pattern));
        self.within(&mut arm.bindings, |this| {
            for Alternative { guards, value } in &mut arm.alternatives {
                this.mark_guarded(guards, value, want);
            }
        });
        self.in_scope.truncate(outer);
    }

    fn mark_guarded(&mut self, guards: &mut [Guard], value: &mut Expr, want: Want) {
        let Some((first, later)) = guards.split_first_mut() else {
            return self.mark(value, want);
        };
        let outer = self.in_scope.len();
        if let Guard::Bind(pattern, _) = first {
            self.bind(pattern);
        }
        with_stack(|| match first {
            Guard::Let(groups) => self.within(groups, |this| this.mark_guarded(later, value, want)),
            Guard::Test(_) | Guard::Bind(..) => self.mark_guarded(later, value, want),
        });
        self.in_scope.truncate(outer);
    }

    fn bind(&mut self, pattern: &Pattern) {
        with_stack(|| match pattern {
            Pattern::Bind(local, inner) => {
                self.in_scope.push(*local);
                self.bind(inner);
            }
            Pattern::Constructor(_, fields) => fields.iter().for_each(|field| self.bind(field)),
            Pattern::Bang(inner) => self.bind(inner),
            Pattern::Wildcard | Pattern::Number(..) | Pattern::Char(_) => {}
        })
    }

    /// Marks the scope of some bindings, then adds the marked copies of them that it asked for.
    fn within(&mut self, groups: &mut [BindingGroup], mark_scope: impl FnOnce(&mut Self)) {
        let mut outer_scopes = Vec::new();
        for group in groups.iter() {
            outer_scopes.push(self.in_scope.len());
            for binding in &group.bindings {
                self.local_copies.insert(binding.local, Vec::new());
                if !group.is_recursive && binding.scheme.params.is_empty() {
                    self.in_scope.push(binding.local);
                }
            }
        }
        mark_scope(self);
        for (group, outer) in groups.iter_mut().zip(outer_scopes).rev() {
            self.in_scope.truncate(outer);
            self.add_copies(group);
        }
    }

    fn add_copies(&mut self, group: &mut BindingGroup) {
        let mut done = vec![0; group.bindings.len()];
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for (index, done) in done.iter_mut().enumerate() {
                while let Some(&(want, local)) =
                    self.local_copies[&group.bindings[index].local].get(*done)
                {
                    let mut copy = Binding {
                        local,
                        ..group.bindings[index].clone()
                    };
                    self.mark(&mut copy.value, want);
                    group.bindings.push(copy);
                    (*done, has_grown) = (*done + 1, true);
                }
            }
        }
    }

    fn add_local(&mut self, local: Local) -> LocalId {
        let locals = &mut self.frontend.program_mut().locals;
        locals.push(local);
        LocalId(locals.len() as u32 - 1)
    }

    fn temporary(&mut self, span: Span) -> LocalId {
        self.add_local(Local {
            name: None,
            span,
            ty: self.unit,
        })
    }

    /// Turns `f` into `\x y -> f x y`.
    fn take_arguments(&mut self, function: &mut Expr, count: usize) {
        let span = function.span;
        let params: Vec<LocalId> = (0..count).map(|_| self.temporary(span)).collect();
        let arguments = params.iter().map(|&param| variable(param, span)).collect();
        let body = apply(take(function), arguments, span);
        function.kind = ExprKind::Lambda(params, Box::new(body));
    }
}
