//! Follows conjuncts through calls: into the user's functions, and into the library's arguments.

use super::mentions::any_part;
use super::{Marker, Want, apply, take, truth_table};
use pleach_front::core::{Expr, ExprKind, GlobalId, GlobalKind, Type, TypeKind};
use std::sync::Arc;

const CONNECTIVES: [&str; 6] = ["&&", "and", "all", "||", "or", "any"];

fn head_of(expression: &Expr) -> &Expr {
    match &expression.kind {
        ExprKind::Apply(head, _) => head,
        _ => expression,
    }
}

/// The names that join what must all hold: two values, a list, and a list under a function.
fn conjunctions(want: Want) -> [&'static str; 3] {
    if want.is_negated {
        ["||", "or", "any"]
    } else {
        ["&&", "and", "all"]
    }
}

impl Marker<'_> {
    pub(super) fn look_through_call(&mut self, call: &mut Expr, want: Want) -> bool {
        let span = call.span;
        let (head, arguments) = match &mut call.kind {
            ExprKind::Apply(head, arguments) => (&mut **head, &mut arguments[..]),
            _ => (&mut *call, &mut [][..]),
        };
        let of_head = want.applied_to(arguments.len());
        let name = self.library_name(head);
        match (&mut head.kind, name.as_deref(), arguments) {
            (_, Some("."), [outer, inner, argument]) => {
                let inner = apply(take(inner), vec![take(argument)], span);
                *call = apply(take(outer), vec![inner], span);
                self.mark(call, want);
                return true;
            }
            (ExprKind::Global(_, types), Some(name), arguments) => {
                return self.look_through_library(name, types, arguments, want);
            }
            (ExprKind::Constructor(..), _, [element, rest]) if want.lists > 0 => {
                self.mark(element, want.in_lists(want.lists - 1));
                self.mark(rest, want);
                return true;
            }
            (
                ExprKind::Lambda(..) | ExprKind::Let(..) | ExprKind::If(_) | ExprKind::Match(_),
                ..,
            ) => {
                self.mark(head, of_head);
                return true;
            }
            (&mut ExprKind::Global(global, _), _, [left, right])
                if self.is_own_conjunction(global, want.is_negated) =>
            {
                self.mark(left, want);
                self.mark(right, want);
                return true;
            }
            (ExprKind::Global(global, _), ..)
                if want.lists > 0 && self.is_users(*global) || self.has_conjuncts(*global) =>
            {
                *global = self.copy_of(*global, of_head);
            }
            (ExprKind::Local(local, _), ..) if self.local_copies.contains_key(local) => {
                let known = self.local_copies[local]
                    .iter()
                    .find(|copy| copy.0 == of_head)
                    .copied();
                *local = known.map(|copy| copy.1).unwrap_or_else(|| {
                    let copy = self.add_local(self.frontend.program().locals[*local].clone());
                    self.local_copies
                        .entry(*local)
                        .or_default()
                        .push((of_head, copy));
                    copy
                });
            }
            _ => return false,
        }
        if want.lists == 0 {
            self.make_call_scope(call, want);
        }
        true
    }

    fn look_through_library(
        &mut self,
        name: &str,
        types: &[Type],
        arguments: &mut [Expr],
        want: Want,
    ) -> bool {
        let program = self.frontend.program();
        let list = TypeKind::Data(program.builtins.list);
        let folds_a_list = types.iter().any(|&ty| program.types.kind(ty) == list);
        let [both, every, each] = conjunctions(want);
        let of_element = want.in_lists(want.lists.saturating_sub(1));
        match (name, arguments) {
            (_, [left, right]) if name == both || name == "++" => {
                self.mark(left, want);
                self.mark(right, want);
            }
            // An implication: `done || (this && rest)`.
            ("&&" | "||", [left, right])
                if self.is_conjunction(right, want) && !self.is_conjunction(left, want) =>
            {
                self.mark(right, want)
            }
            (_, [list]) if folds_a_list && (name == every || name == "concat") => {
                self.mark(list, want.in_lists(want.lists + 1))
            }
            ("foldr" | "foldl" | "foldl'", [join, start, list])
                if folds_a_list && self.library_name(join).as_deref() == Some(both) =>
            {
                self.mark(start, want);
                self.mark(list, want.in_lists(1))
            }
            (_, [function, _]) if [each, "concatMap", "$"].contains(&name) => {
                self.mark(function, want.applied_to(1))
            }
            ("not", [operand]) => {
                return self.look_through(
                    operand,
                    Want {
                        is_negated: !want.is_negated,
                        ..want
                    },
                );
            }
            ("uncurry", [function, _]) | ("flip", [function, _, _]) => {
                self.mark(function, want.applied_to(2))
            }
            ("map" | "fmap" | "<$>" | "zipWith" | "zipWith3", [function, lists @ ..])
                if want.lists > 0 =>
            {
                self.mark(function, of_element.applied_to(lists.len()))
            }
            (">>=", [_, rest]) if want.lists > 0 => self.mark(rest, want.applied_to(1)),
            (">>", [_, rest]) if want.lists > 0 => self.mark(rest, want),
            ("return" | "pure", [element]) if want.lists > 0 => self.mark(element, of_element),
            // A generator of a comprehension. What it folds onto is marked where that is made.
            ("foldrList", [function, _, _]) => {
                if let ExprKind::Lambda(params, _) = &function.kind {
                    self.marked_lists.extend(params.last());
                }
                self.mark(function, want.applied_to(2))
            }
            _ => return false,
        }
        true
    }

    fn library_name(&self, head: &Expr) -> Option<Arc<str>> {
        let ExprKind::Global(global, _) = head.kind else {
            return None;
        };
        let program = self.frontend.program();
        let global = &program.globals[global];
        program
            .sources
            .file(global.span.file)
            .is_library
            .then(|| global.name.clone())
    }

    fn is_conjunction(&self, expression: &Expr, want: Want) -> bool {
        self.library_name(head_of(expression))
            .is_some_and(|name| conjunctions(want).contains(&&*name))
    }

    fn is_own_conjunction(&mut self, global: GlobalId, is_negated: bool) -> bool {
        self.is_users(global)
            && self.frontend.body(global).is_ok_and(|body| {
                let program = self.frontend.program();
                truth_table::is_conjunction(
                    program,
                    program.globals[global].scheme.ty,
                    &body,
                    usize::from(!is_negated),
                )
            })
    }

    /// Whether a function of the user's leads to a connective. If not, a call of it is one conjunct.
    fn has_conjuncts(&mut self, global: GlobalId) -> bool {
        if let Some(&known) = self.has_conjuncts.get(&global) {
            return known;
        }
        self.has_conjuncts.insert(global, false);
        let Some(body) = self
            .is_users(global)
            .then(|| self.frontend.body(global).ok())
            .flatten()
        else {
            return false;
        };
        let has_any = any_part(&body, &mut |part| match part.kind {
            ExprKind::Global(used, _) => {
                CONNECTIVES.contains(&&*self.frontend.program().globals[used].name)
                    || self.is_own_conjunction(used, false)
                    || self.is_own_conjunction(used, true)
                    || self.has_conjuncts(used)
            }
            _ => false,
        });
        self.has_conjuncts.insert(global, has_any);
        has_any
    }

    fn is_users(&self, global: GlobalId) -> bool {
        let program = self.frontend.program();
        let global = &program.globals[global];
        global.kind == GlobalKind::Defined && !program.sources.file(global.span.file).is_library
    }

    fn copy_of(&mut self, global: GlobalId, want: Want) -> GlobalId {
        *self.copies.entry((global, want)).or_insert_with(|| {
            let globals = &mut self.frontend.program_mut().globals;
            let copy = GlobalId(globals.len() as u32);
            globals.push(globals[global].clone());
            self.pending.push((global, want, copy));
            copy
        })
    }
}
