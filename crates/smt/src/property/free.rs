//! The free variables of a lambda or of a group of bindings: what its closure must capture.
//!
//! Each variable is bound once in the whole program, so they are those used less those bound.

use pleach_front::core::{BindingGroup, Expr, ExprKind, Guard, LocalId, Match, Pattern};
use pleach_front::limits::with_stack;
use std::collections::BTreeSet;

#[derive(Default)]
struct Variables {
    used: BTreeSet<LocalId>,
    bound: BTreeSet<LocalId>,
}

pub fn in_expression(expression: &Expr) -> Vec<LocalId> {
    let mut variables = Variables::default();
    variables.expression(expression);
    variables.free()
}

pub fn in_group(group: &BindingGroup) -> Vec<LocalId> {
    let mut variables = Variables::default();
    variables.groups(std::slice::from_ref(group));
    variables.free()
}

impl Variables {
    fn free(&self) -> Vec<LocalId> {
        self.used.difference(&self.bound).copied().collect()
    }

    fn groups(&mut self, groups: &[BindingGroup]) {
        for binding in groups.iter().flat_map(|group| &group.bindings) {
            self.bound.insert(binding.local);
            self.expression(&binding.value);
        }
    }

    fn expressions(&mut self, expressions: &[Expr]) {
        expressions
            .iter()
            .for_each(|expression| self.expression(expression));
    }

    fn expression(&mut self, expression: &Expr) {
        with_stack(|| match &expression.kind {
            ExprKind::Local(local, _) => self.used.extend([local]),
            ExprKind::List(elements, _) => self.expressions(elements),
            ExprKind::If(parts) => self.expressions(&parts[..]),
            ExprKind::Apply(function, arguments) => {
                self.expression(function);
                self.expressions(arguments);
            }
            ExprKind::Lambda(parameters, body) => {
                self.bound.extend(parameters);
                self.expression(body);
            }
            ExprKind::Let(groups, body) => {
                self.groups(groups);
                self.expression(body);
            }
            ExprKind::Match(matching) => self.matching(matching),
            _ => {}
        });
    }

    fn matching(&mut self, matching: &Match) {
        self.expressions(&matching.scrutinees);
        for arm in &matching.arms {
            arm.patterns
                .iter()
                .for_each(|pattern| self.pattern(pattern));
            self.groups(&arm.bindings);
            for alternative in &arm.alternatives {
                for guard in &alternative.guards {
                    match guard {
                        Guard::Test(test) => self.expression(test),
                        Guard::Let(groups) => self.groups(groups),
                        Guard::Bind(pattern, value) => {
                            self.pattern(pattern);
                            self.expression(value);
                        }
                    }
                }
                self.expression(&alternative.value);
            }
        }
    }

    fn pattern(&mut self, pattern: &Pattern) {
        with_stack(|| match pattern {
            Pattern::Bind(local, inner) => {
                self.bound.insert(*local);
                self.pattern(inner);
            }
            Pattern::Bang(inner) => self.pattern(inner),
            Pattern::Constructor(_, fields) => fields.iter().for_each(|field| self.pattern(field)),
            Pattern::Wildcard | Pattern::Number(..) | Pattern::Char(_) => {}
        });
    }
}
